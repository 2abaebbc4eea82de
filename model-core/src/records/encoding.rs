//! From a file's bytes to UTF-8.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Code, Issue};

/// The encoding that the file marks or the caller names, and the length of the mark.
pub(super) fn declared(
    start: &[u8],
    label: Option<&str>,
) -> Result<(Option<&'static Encoding>, usize), Issue> {
    let unknown = || {
        Issue::new(
            Code::NotAllowed,
            "the encoding in the options is no WHATWG label, such as windows-1250",
        )
    };
    let named = label
        .map(|label| Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown))
        .transpose()?;
    let foreign = [
        (&b"PK\x03\x04"[..], "a workbook or a zip archive"),
        (b"\xD0\xCF\x11\xE0", "a workbook"),
        (b"\x1F\x8B", "compressed"),
        (b"\xFF\xFE\0\0", "in UTF-32"),
    ];
    if let Some((_, what)) = foreign.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(Issue::new(
            Code::InvalidFormat,
            alloc::format!("the file is {what}; save it as text in UTF-8"),
        ));
    }
    if let Some((encoding, length)) = Encoding::for_bom(start) {
        return Ok((Some(encoding), length));
    }
    // In UTF-16 every other byte of ASCII text is zero.
    let pairs = start.chunks_exact(2).take(256);
    let mostly_zero = |side: usize| {
        2 * pairs.clone().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count()
            > pairs.len()
    };
    Ok((
        named
            .or_else(|| mostly_zero(1).then_some(UTF_16LE))
            .or_else(|| mostly_zero(0).then_some(UTF_16BE)),
        0,
    ))
}

/// Appends the bytes as UTF-8. What is malformed becomes a byte that no UTF-8 has, so that its
/// record is rejected and no other.
pub(super) fn transcode(decoder: &mut Decoder, mut bytes: &[u8], last: bool, out: &mut Vec<u8>) {
    let mut chunk = [0; 4096];
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut chunk, last);
        out.extend_from_slice(&chunk[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => out.push(0xFF),
        }
    }
}

/// UTF-8 and Windows-1252 agree on ASCII, so a file that declares neither is known by its first
/// other letter. A record in the other one after that is rejected, not garbled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Text {
    Undecided,
    Utf8,
    Windows1252,
}

impl Text {
    /// Bytes in a code page hardly ever happen to be UTF-8, so one such line in the sample decides.
    pub fn of(declared: Option<&'static Encoding>, sample: &[u8]) -> Self {
        let shows_utf8 = |line: &[u8]| !line.is_ascii() && core::str::from_utf8(line).is_ok();
        if declared.is_some() || sample.split(|byte| b"\r\n".contains(byte)).any(shows_utf8) {
            Self::Utf8
        } else {
            Self::Undecided
        }
    }

    #[inline]
    pub fn decode<'a>(&mut self, bytes: &'a [u8]) -> Result<Cow<'a, str>, Issue> {
        match (core::str::from_utf8(bytes), *self) {
            (Ok(text), Self::Utf8) => Ok(text.into()),
            (Ok(text), _) if text.is_ascii() => Ok(text.into()),
            (Ok(text), Self::Undecided) => {
                *self = Self::Utf8;
                Ok(text.into())
            }
            (Err(_), Self::Undecided | Self::Windows1252) => {
                *self = Self::Windows1252;
                Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
            }
            _ => Err(Issue::new(
                Code::Syntax,
                "is not in the file's encoding; if that is not UTF-8, name it with `Options::encoding`",
            )),
        }
    }
}

pub(super) fn decoder(declared: Option<&'static Encoding>) -> Option<Decoder> {
    declared.filter(|encoding| *encoding != UTF_8).map(Encoding::new_decoder_without_bom_handling)
}
