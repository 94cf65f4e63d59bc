/** The address of this thread's own 256 KiB, which a kernel may use as it likes until it returns. */
export declare const scratch: usize;
