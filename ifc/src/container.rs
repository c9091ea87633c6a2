//! From the bytes of a file to STEP text. The kind of file is told by its content.

use crate::{ReadError, letters, limits, xml};
use bytes::Bytes;
use std::borrow::Cow;
use std::io::{Cursor, Read};

const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The text, and whether it was STEP to begin with.
pub(crate) fn unpack(mut bytes: Bytes) -> Result<(Bytes, bool), ReadError> {
    if bytes.starts_with(b"PK") {
        bytes = unzip(&bytes)?.into();
    }
    let is_wide = wide_encoding(&bytes).is_some();
    if is_wide {
        bytes = decode_text(&bytes).into_owned().into();
    }
    match content(&bytes).first() {
        None => Err(ReadError::Empty),
        Some(b'<') => {
            let declared = declared_encoding(&bytes).filter(|_| !is_wide && !bytes.starts_with(UTF_8_MARK));
            let text = declared
                .and_then(|name| letters::decode(&name, &bytes))
                .map_or_else(|| decode_text(&bytes), Cow::Owned);
            Ok((xml::to_step(&text)?.into(), false))
        }
        _ => Ok((bytes, true)),
    }
}

fn content(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(UTF_8_MARK).unwrap_or(bytes).trim_ascii_start()
}

/// The encoding that an XML declaration names, unless that is Unicode, which the bytes tell.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let rest = content(bytes).strip_prefix(b"<?xml")?;
    let declaration = &rest[..memchr::memchr(b'>', rest)?];
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|byte| b"'\"".contains(byte)).nth(1)?;
    // Bytes beyond ASCII belie that label, and are more often UTF-8 than anything else.
    let is_ascii = label.to_ascii_lowercase().ends_with(b"ascii");
    letters::name_of(std::str::from_utf8(label).ok()?).filter(|name| !name.starts_with("utf-") && !is_ascii)
}

fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => Some("utf-16le"),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => Some("utf-16be"),
        _ => None,
    }
}

/// Text that is UTF-16, UTF-8 or else Windows-1252, without its byte-order mark.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    match (wide_encoding(bytes), std::str::from_utf8(bytes)) {
        (None, Ok(text)) => text.trim_start_matches('\u{feff}').into(),
        // One bad byte does not outweigh a byte-order mark.
        (None, Err(_)) if bytes.starts_with(UTF_8_MARK) => {
            String::from_utf8_lossy(&bytes[UTF_8_MARK.len()..])
        }
        (wide, _) => letters::decode(wide.unwrap_or("windows-1252"), bytes)
            .map_or_else(|| String::from_utf8_lossy(bytes), Cow::Owned),
    }
}

fn looks_like_ifc(head: &[u8]) -> bool {
    let head = decode_text(head).to_ascii_lowercase();
    ["iso-10303-21", "iso_10303_28", "ifcxml"].iter().any(|mark| head.contains(mark))
}

/// The one model in an archive, whatever else is in it.
fn unzip(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    let damaged = |error: &dyn std::fmt::Display| {
        ReadError::Damaged(format!("the zip archive cannot be read ({error})"))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))
        .map_err(|_| ReadError::Truncated("the zip archive lacks its directory".into()))?;
    let (mut models, mut refusal) = (Vec::new(), None);
    for index in 0..archive.len().min(10_000) {
        let mut head = Vec::new();
        let entry = archive.by_index(index).map_err(|error| damaged(&error)).and_then(|mut entry| {
            entry.by_ref().take(4096).read_to_end(&mut head).map_err(|error| damaged(&error))?;
            Ok((String::from_utf8_lossy(entry.name_raw()).into_owned(), entry.size()))
        });
        match entry {
            Ok((name, size)) if looks_like_ifc(&head) && !name.starts_with("__MACOSX") => {
                models.push((index, name, size))
            }
            Ok(_) => {}
            Err(error) => refusal = Some(error),
        }
    }
    let by_name = |name: &str| [".ifc", ".ifcxml"].iter().any(|ending| name.to_lowercase().ends_with(ending));
    if models.iter().any(|model| by_name(&model.1)) {
        models.retain(|model| by_name(&model.1));
    }
    let (index, size) = match &models[..] {
        [(index, _, size)] => (*index, *size),
        [] => return Err(refusal.unwrap_or(ReadError::NotIfc("the zip archive holds no IFC model".into()))),
        [a, b, ..] => {
            return Err(ReadError::NotIfc(format!(
                "the zip archive holds {} models ({}, {}); unzip the one to read",
                models.len(),
                a.1,
                b.1
            )));
        }
    };
    if size > limits::UNZIPPED_BYTES || size > (64 << 20).max(limits::ZIP_RATIO * bytes.len() as u64) {
        let (most, ratio) = (limits::UNZIPPED_BYTES >> 30, limits::ZIP_RATIO);
        return Err(ReadError::Limit(format!(
            "it unzips to {size} bytes, and the most is {most} GiB or {ratio} times the archive"
        )));
    }
    let mut text = Vec::with_capacity(size as usize + 1);
    let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
    entry.take(size + 1).read_to_end(&mut text).map_err(|error| damaged(&error))?;
    if text.len() as u64 > size { Err(damaged(&"the model is larger than it declares")) } else { Ok(text) }
}
