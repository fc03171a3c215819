"""What each screen shows, worked out without the page. Start at the module that is named for the screen."""
