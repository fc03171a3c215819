if __name__ == "__main__":
    try:
        from semcode.cli import main
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    main()
