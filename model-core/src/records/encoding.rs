//! From a file's bytes to UTF-8.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use yore::code_pages::{CP437, CP850, CP852};

use super::code_page;
use crate::error::{Issue, messages};

pub(super) enum Decoder {
    Whatwg(encoding_rs::Decoder),
    /// A code page of MS-DOS, which the WHATWG standard does not have.
    Dos(fn(&[u8]) -> Cow<'_, str>),
}

impl Decoder {
    fn of(encoding: &'static Encoding) -> Self {
        Self::Whatwg(encoding.new_decoder_without_bom_handling())
    }

    pub fn for_label(label: &str) -> Result<Self, Issue> {
        let lowercase = label.trim().to_ascii_lowercase();
        match lowercase.trim_start_matches("cp").trim_start_matches("ibm") {
            "437" => return Ok(Self::Dos(|bytes| CP437.decode(bytes))),
            "850" => return Ok(Self::Dos(|bytes| CP850.decode(bytes))),
            "852" => return Ok(Self::Dos(|bytes| CP852.decode(bytes))),
            _ => {}
        }
        Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self::of)
            .ok_or_else(messages::not_allowed::encoding_label)
    }

    pub fn is_utf8(&self) -> bool {
        matches!(self, Self::Whatwg(decoder) if decoder.encoding() == UTF_8)
    }

    /// Appends the bytes as UTF-8. A malformed sequence becomes a byte that is never valid UTF-8,
    /// so that only its own record is rejected.
    pub fn transcode(&mut self, mut bytes: &[u8], is_last: bool, out: &mut Vec<u8>) {
        let decoder = match self {
            Self::Whatwg(decoder) => decoder,
            Self::Dos(decode) => return out.extend_from_slice(decode(bytes).as_bytes()),
        };
        let mut chunk = [0; 4096];
        loop {
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut chunk, is_last);
            out.extend_from_slice(&chunk[..written]);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => return,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => out.push(0xFF),
            }
        }
    }
}

/// The decoder for the encoding that the file or the caller declares, and the length of the file's
/// byte-order mark.
pub(super) fn declared(
    start: &[u8],
    label: Option<&str>,
) -> Result<(Option<Decoder>, usize), Issue> {
    let named = label.map(Decoder::for_label).transpose()?;
    refuse_binary(start)?;
    if let Some((encoding, length)) = Encoding::for_bom(start) {
        return Ok((Some(Decoder::of(encoding)), length));
    }
    // In UTF-16 every other byte of ASCII text is zero.
    let pairs = start.chunks_exact(2).take(256);
    let is_mostly_zero = |side: usize| {
        2 * pairs.clone().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count()
            > pairs.len()
    };
    let utf16 = [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| is_mostly_zero(*side));
    Ok((named.or(utf16.map(|(_, encoding)| Decoder::of(encoding))), 0))
}

/// Names the kind of file, if its first bytes show that it is not text.
fn refuse_binary(start: &[u8]) -> Result<(), Issue> {
    use messages::invalid_format;

    Err(match start {
        [b'P', b'K', 3, 4, ..] => invalid_format::file_kind("a workbook or a zip archive"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => invalid_format::file_kind("a workbook"),
        [0xFF, 0xFE, 0, 0, ..] => invalid_format::file_kind("in UTF-32"),
        [0x1F, 0x8B, ..] => invalid_format::compressed_file("compressed with gzip"),
        [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => {
            invalid_format::compressed_file("compressed with xz")
        }
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => {
            invalid_format::compressed_file("compressed with bzip2")
        }
        [0x28, 0xB5, 0x2F, 0xFD, ..] => invalid_format::compressed_file("compressed with zstd"),
        _ => return Ok(()),
    })
}

/// The encoding of a file that does not declare one. All candidates agree on ASCII, so it is
/// decided at the first record with another character. A later record in a different encoding is
/// rejected.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Text {
    Undecided,
    Utf8,
    /// Windows-1252, based on a single byte that could also be truncated UTF-8.
    LikelyWindows1252,
    Legacy(&'static Encoding),
    /// The file has too few letters to identify its code page. This is the most likely one.
    Unknown(&'static str),
}

/// How many bytes are used to decide.
pub(super) const SAMPLE: usize = 1 << 20;

impl Text {
    pub fn of(sample: &[u8]) -> Self {
        // The last line may be cut short.
        let lines = sample.split_inclusive(|byte| b"\r\n".contains(byte));
        let whole = lines.filter(|line| {
            sample.len() < SAMPLE
                || line.ends_with(b"\n")
                || line.ends_with(b"\r")
                || line.len() == sample.len()
        });
        let sample: Vec<u8> = whole.filter(|line| !line.is_ascii()).flatten().copied().collect();
        let mut valid = 0;
        let mut broken = 0;
        for chunk in sample.utf8_chunks() {
            valid += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
            // `Ã` after a lowercase letter is not Western text. It is a truncated UTF-8 character.
            let is_cut = matches!(chunk.invalid(), [0xE2, 0x80] | [0xF0, 0x9F, ..])
                || (chunk.invalid() == [0xC3]
                    && chunk.valid().ends_with(|c: char| c.is_ascii_lowercase()));
            broken += usize::from(!chunk.invalid().is_empty() && !is_cut);
        }
        // Bytes in a code page hardly ever happen to be UTF-8.
        if valid >= broken {
            return Self::Utf8;
        }
        match code_page::guess(&sample) {
            Ok(encoding) if encoding == WINDOWS_1252 && broken == 1 => Self::LikelyWindows1252,
            Ok(encoding) => Self::Legacy(encoding),
            Err(likeliest) => Self::Unknown(likeliest),
        }
    }

    #[inline]
    pub fn decode<'a>(&mut self, bytes: &'a [u8]) -> Result<Cow<'a, str>, Issue> {
        match core::str::from_utf8(bytes) {
            Ok(text) if matches!(self, Self::Utf8 | Self::Undecided) || text.is_ascii() => {
                Ok(text.into())
            }
            text => self.decode_other(bytes, text.ok()),
        }
    }

    fn decode_other<'a>(
        &mut self,
        bytes: &'a [u8],
        as_utf8: Option<&'a str>,
    ) -> Result<Cow<'a, str>, Issue> {
        let text = match (*self, as_utf8) {
            (Self::LikelyWindows1252, Some(text)) => {
                *self = Self::Utf8;
                Some(text.into())
            }
            (Self::LikelyWindows1252, None) => {
                Some(WINDOWS_1252.decode_without_bom_handling(bytes).0)
            }
            // A letter or two of an East Asian encoding often do happen to be UTF-8.
            (Self::Legacy(encoding), _) if as_utf8.is_none() || !encoding.is_single_byte() => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
            (Self::Unknown(likeliest), _) => {
                return Err(messages::syntax::unknown_encoding(likeliest));
            }
            _ => None,
        };
        text.ok_or_else(messages::syntax::wrong_encoding)
    }
}

/// A part of the file that is known to be UTF-8. Checking and copying many rows at once is faster
/// than checking each row.
#[derive(Default)]
pub(super) struct Checked {
    text: String,
    offset: u64,
}

impl Checked {
    const MOST: usize = 8 << 10;

    /// The first `length` of `bytes` as text, if they are short and valid UTF-8. `offset` is their
    /// position in the file.
    #[inline]
    pub fn get(&mut self, offset: u64, bytes: &[u8], length: usize) -> Option<&str> {
        if offset + length as u64 > self.offset + self.text.len() as u64 {
            self.move_to(offset, bytes);
        }
        let start = (offset - self.offset) as usize;
        self.text.get(start..start + length)
    }

    #[cold]
    fn move_to(&mut self, offset: u64, bytes: &[u8]) {
        let bytes = &bytes[..bytes.len().min(Self::MOST)];
        let text = str::from_utf8(bytes).or_else(|cut| str::from_utf8(&bytes[..cut.valid_up_to()]));
        text.unwrap_or_default().clone_into(&mut self.text);
        self.offset = offset;
    }
}
