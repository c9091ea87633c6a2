//! Bytes that belong to the caller.

/// The content of a file, or text.
pub struct jamb_bytes(Vec<u8>);

impl jamb_bytes {
    pub(crate) fn new(mut bytes: Vec<u8>) -> Box<Self> {
        bytes.push(0);
        Box::new(Self(bytes))
    }
}

/// The bytes. A zero follows them, so text can be used as a C string.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_bytes_data(bytes: Option<&jamb_bytes>) -> *const u8 {
    bytes.map_or(std::ptr::null(), |bytes| bytes.0.as_ptr())
}

/// How many there are, without that zero.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_bytes_size(bytes: Option<&jamb_bytes>) -> usize {
    bytes.map_or(0, |bytes| bytes.0.len() - 1)
}

/// Frees them.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_bytes_free(bytes: Option<Box<jamb_bytes>>) {
    drop(bytes);
}
