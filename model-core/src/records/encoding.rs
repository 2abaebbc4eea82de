//! From a file's bytes to UTF-8.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Decoder, DecoderResult, EUC_JP, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1254,
};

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

/// What a file that declares no encoding is in. All agree on ASCII, so it is decided at the first
/// record that has another letter. A record in another encoding after that is rejected, not garbled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Text {
    Undecided,
    Utf8,
    /// Windows-1252 on the word of one letter, which may as well have been cut from UTF-8.
    Unproven,
    Legacy(&'static Encoding),
    /// A code page that the file has too few letters to tell, with the likeliest.
    Unknown(&'static Encoding),
}

/// How much of a file decides.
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
        let (mut sound, mut broken) = (0, 0);
        for chunk in sample.utf8_chunks() {
            sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
            // `Ã` after a small letter is no Western text, but a letter of UTF-8 that has lost its end.
            let is_cut = matches!(chunk.invalid(), [0xE2, 0x80] | [0xF0, 0x9F, ..])
                || (chunk.invalid() == [0xC3]
                    && chunk.valid().ends_with(|c: char| c.is_ascii_lowercase()));
            broken += usize::from(!chunk.invalid().is_empty() && !is_cut);
        }
        // Bytes in a code page hardly ever happen to be UTF-8.
        if sound >= broken {
            return Self::Utf8;
        }
        match code_page(&sample) {
            Self::Legacy(encoding) if encoding == WINDOWS_1252 && broken == 1 => Self::Unproven,
            text => text,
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
            (Self::Unproven, Some(text)) => {
                *self = Self::Utf8;
                Some(text.into())
            }
            (Self::Unproven, None) => Some(WINDOWS_1252.decode_without_bom_handling(bytes).0),
            // A letter or two of an East Asian encoding often do happen to be UTF-8.
            (Self::Legacy(encoding), _) if as_utf8.is_none() || !encoding.is_single_byte() => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
            (Self::Unknown(likeliest), _) => {
                let message = alloc::format!(
                    "is not UTF-8, and has too few letters to tell its encoding, which may be {}; name it with `Options::encoding`",
                    likeliest.name()
                );
                return Err(Issue::new(Code::Syntax, message));
            }
            _ => None,
        };
        let message =
            "is not in the file's encoding; if that is not UTF-8, name it with `Options::encoding`";
        text.ok_or_else(|| Issue::new(Code::Syntax, message))
    }
}

/// The detector is asked twice: with no hint, and told to expect Western text. On few letters it is
/// often wrong, so what counts is how many different ones its guess reads otherwise than Western.
fn code_page(sample: &[u8]) -> Text {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(SAMPLE / 8)], false);
    let [free, western] =
        [None, Some(&b"fr"[..])].map(|domain| detector.guess(domain, Utf8Detection::Deny));
    let mut is_met = [false; 256];
    sample.iter().for_each(|byte| is_met[usize::from(*byte)] = true);
    let read = |encoding: &'static Encoding, byte: u8| {
        encoding.decode_without_bom_handling(&[byte]).0.chars().next().unwrap_or_default()
    };
    let met = (128..=255).filter(|byte| is_met[usize::from(*byte)]);
    let differing: Vec<char> = met
        .map(|byte| (read(WINDOWS_1252, byte), read(free, byte)))
        .filter_map(|(western, guessed)| (western != guessed).then_some(western))
        .collect();
    // Short Western text is often taken for Central European. For Turkish only Icelandic is, whose
    // acute accents Turkish lacks. Chinese is often taken for EUC-JP.
    let has_acute = b"\xe1\xe9\xed\xf3\xfa".iter().any(|byte| is_met[usize::from(*byte)]);
    let by_chance = if free == WINDOWS_1254 && !has_acute { 0 } else { 3 };
    let enough = if free == EUC_JP { 32 } else { 12 };
    let as_western = WINDOWS_1252.decode_without_bom_handling(sample).0;
    if western == WINDOWS_1252
        && differing.iter().filter(|letter| letter.is_alphabetic()).count() <= by_chance
        && looks_latin(&as_western)
        && is_spelled_western(&as_western)
    {
        Text::Legacy(WINDOWS_1252)
    } else if free == western && differing.len() >= enough {
        Text::Legacy(free)
    } else {
        Text::Unknown(free)
    }
}

/// Another script read as Western has words with no ASCII letter, and signs inside words.
fn looks_latin(text: &str) -> bool {
    let (mut all, mut odd) = (0, 0);
    let words = text
        .split(|c: char| (c.is_ascii() && !c.is_ascii_alphabetic()) || "’´–—…·\u{a0}".contains(c));
    for word in words.filter(|word| !word.is_ascii()) {
        let word = word.trim_matches(|c| "“”„«»¿¡".contains(c));
        let foreign = word.chars().filter(|c| !c.is_ascii()).count();
        let inside = word.trim_matches(|c: char| !c.is_alphabetic() && (c != '£' || foreign == 1));
        all += 1;
        odd += usize::from(
            (foreign > 1 && !word.contains(|c: char| c.is_ascii()))
                || !inside.chars().all(char::is_alphabetic),
        );
    }
    3 * odd <= all
}

/// Central European and Turkish letters read as Western ones, but stand where no Western language
/// puts them: `Gdańsk` becomes `Gdañsk`, and `Dvořák` becomes `Dvoøák`.
fn is_spelled_western(text: &str) -> bool {
    let padded = [" ", text, " "].into_iter().flat_map(str::chars);
    let letters: Vec<char> = padded.flat_map(char::to_lowercase).collect();
    let has = |any: &str| letters.iter().any(|letter| any.contains(*letter));
    // Estonian has `õ` anywhere, but no acute accent. Icelandic has `þ`, but no `ã` or circumflex.
    let (has_acute, has_romanian) = (has("áéíóú"), has("ãâî"));
    let (mut all, mut odd) = (0, 0);
    for &[before, letter, after] in letters.array_windows() {
        let (is_first, is_last) = (!before.is_alphabetic(), !after.is_alphabetic());
        let has_vowel = "aeiouáéíóú".contains(after);
        all += usize::from(!letter.is_ascii());
        odd += usize::from(match letter {
            'ì' | 'ù' => !is_last,
            'º' | 'ª' => !is_last && !before.is_ascii_digit() && !"nm.".contains(before),
            'ò' => is_last && before == 'e',
            'ñ' => !has_vowel,
            'è' => has_vowel || (is_last && "aeí".contains(before)),
            'ê' => "bdg".contains(after),
            'æ' => before == 'i',
            'ø' => "áéí".contains(after) || before == 'i',
            'õ' => after != 'e' && (has_acute || is_last),
            'û' => "zvkfjbdg".contains(after),
            'ã' => !is_last && !"oes".contains(after),
            'œ' => !"uidl".contains(after),
            'þ' => is_last || has_romanian,
            'ð' => is_first,
            _ => false,
        });
    }
    10 * odd <= all
}

pub(super) fn decoder(declared: Option<&'static Encoding>) -> Option<Decoder> {
    declared.filter(|encoding| *encoding != UTF_8).map(Encoding::new_decoder_without_bom_handling)
}
