/** Writes to the terminal without Node's streams, which take time to load and may still be writing when the process exits. */
import { writeSync } from "node:fs";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

export function writeFully(stream: keyof typeof DESCRIPTORS, text: string): void {
  // The Windows console takes bytes in its own code page, and only the stream converts them.
  if (process.platform === "win32") return void process[stream].write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(DESCRIPTORS[stream], bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has had enough, as `head` soon has.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
    }
  }
}
