//! glibc's allocator, set for a short run that builds much and frees little.

/// It then asks the system for memory in few large steps, and never sorts small free blocks.
#[allow(unsafe_code)]
pub fn tune() {
    for (option, value) in
        [(libc::M_MXFAST, 0), (libc::M_TOP_PAD, 32 << 20), (libc::M_MMAP_THRESHOLD, 4 << 20)]
    {
        // SAFETY: it only sets a number, and no other thread runs yet.
        unsafe { libc::mallopt(option, value) };
    }
}
