export default {
  template: `
    <div class="drop" :class="{ 'drop-over': over }"
         @dragover.prevent="over = true" @dragleave="over = false" @drop.prevent="drop">
      <input ref="picker" type="file" multiple hidden :aria-label="label" @change="pick">
      <slot></slot>
      <p role="status" class="drop-progress">{{ progress }}</p>
    </div>`,
  props: { url: String, label: String },
  data: () => ({ over: false, progress: "" }),
  created() {
    this.offers = [];
  },
  methods: {
    choose() {
      this.$refs.picker.click();
    },
    pick(event) {
      this.offer([...event.target.files]);
      event.target.value = "";
    },
    drop(event) {
      this.over = false;
      this.offer([...event.dataTransfer.files]);
    },
    // The server judges the names and sizes first, so that a refusal does not wait for the bytes.
    offer(files) {
      if (!files.length) return;
      const id = this.offers.push(files) - 1;
      this.$emit("offered", { id, sizes: files.map((file) => [file.name, file.size]) });
    },
    async send(id) {
      const failed = [];
      for (const file of this.offers[id]) {
        this.progress = `Bringing ${file.name}…`;
        const body = new FormData();
        body.append("file", file);
        const reply = await fetch(this.url, { method: "POST", body }).catch(() => null);
        if (!reply?.ok) failed.push(file.name);
      }
      this.progress = "";
      this.$emit("sent", { failed });
    },
  },
};
