//! Bytes as a value in a link: base64url without padding, with a CRC-32 at the end.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use crc::{CRC_32_ISO_HDLC, Crc};

static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// Adds the checksum, and encodes the whole.
pub(super) fn seal(mut bytes: Vec<u8>) -> String {
    bytes.extend(CRC_32.checksum(&bytes).to_le_bytes());
    URL_SAFE_NO_PAD.encode(bytes)
}

/// The bytes that were sealed, or `None` if the text is cut off or damaged.
pub(super) fn unseal(text: &str) -> Option<Vec<u8>> {
    let bytes = URL_SAFE_NO_PAD.decode(text).ok()?;
    let (body, checksum) = bytes.split_last_chunk()?;
    (CRC_32.checksum(body) == u32::from_le_bytes(*checksum)).then(|| body.to_vec())
}
