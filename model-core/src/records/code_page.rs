//! Guesses the code page of a text, or says that it cannot be known.

use alloc::vec::Vec;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, WINDOWS_1252, WINDOWS_1254};

/// The detector is slow, and more bytes than this do not change its result.
const MAX_SAMPLE_BYTES: usize = 128 << 10;

/// The detector runs twice: with no hint, and with a hint for Western text. It is often wrong on
/// few letters, so we count how many different letters its guess decodes differently from
/// Windows-1252.
///
/// If there are too few letters to be sure, the error is the most likely code page.
pub(super) fn guess(sample: &[u8]) -> Result<&'static Encoding, &'static str> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(MAX_SAMPLE_BYTES)], false);
    let [free, western] =
        [None, Some(&b"fr"[..])].map(|domain| detector.guess(domain, Utf8Detection::Deny));
    let mut is_seen = [false; 256];
    sample.iter().for_each(|byte| is_seen[usize::from(*byte)] = true);
    let read = |encoding: &'static Encoding, byte: u8| {
        encoding.decode_without_bom_handling(&[byte]).0.chars().next().unwrap_or_default()
    };
    let seen = (128..=255).filter(|byte| is_seen[usize::from(*byte)]);
    let differing: Vec<char> = seen
        .map(|byte| (read(WINDOWS_1252, byte), read(free, byte)))
        .filter_map(|(western, guessed)| (western != guessed).then_some(western))
        .collect();
    // Short Western text is often mistaken for Central European. Icelandic is mistaken for Turkish,
    // which has no acute accents. Chinese is often mistaken for EUC-JP.
    let has_acute = b"\xe1\xed\xf3\xfa".iter().any(|byte| is_seen[usize::from(*byte)]);
    let is_icelandic = free == WINDOWS_1254 && has_acute;
    let by_chance = if free == WINDOWS_1254 { 0 } else { 3 };
    let is_near = western == WINDOWS_1252
        && differing.iter().filter(|letter| letter.is_alphabetic()).count() <= by_chance;
    let enough = if free == EUC_JP { 32 } else { 12 };
    let as_western = WINDOWS_1252.decode_without_bom_handling(sample).0;
    let is_mac_or_dos = has_misplaced_signs(&as_western);
    let is_western =
        !is_mac_or_dos && looks_latin(&as_western) && has_western_spelling(&as_western);
    if (is_near || is_icelandic) && is_western {
        Ok(WINDOWS_1252)
    } else if free == western && differing.len() >= enough {
        Ok(free)
    } else if is_mac_or_dos && (is_near || free == WINDOWS_1252) {
        Err("macintosh or cp850")
    } else {
        Err(free.name())
    }
}

/// Text in another script, decoded as Windows-1252, has words with no ASCII letter and symbols
/// inside words.
fn looks_latin(text: &str) -> bool {
    let mut all = 0;
    let mut odd = 0;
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

/// Central European and Turkish letters decode as Western ones, but in positions where no Western
/// language has them: `Gdańsk` becomes `Gdañsk`, and `Dvořák` becomes `Dvoøák`.
fn has_western_spelling(text: &str) -> bool {
    let padded = [" ", text, " "].into_iter().flat_map(str::chars);
    let letters: Vec<char> = padded.flat_map(char::to_lowercase).collect();
    let has = |any: &str| letters.iter().any(|letter| any.contains(*letter));
    // Estonian has `õ` anywhere, but no acute accent. Icelandic has `þ`, but no `ã` or circumflex.
    let has_acute = has("áéíóú");
    let has_romanian = has("ãâî");
    let mut all = 0;
    let mut odd = 0;
    for window in letters.windows(3) {
        let &[before, letter, after] = window else { continue };
        let is_first = !before.is_alphabetic();
        let is_last = !after.is_alphabetic();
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

/// The letters of Mac Roman and of the DOS code pages read as signs and capitals inside words:
/// `Müller` becomes `MŸller`, and `España` becomes `Espa–a`. The detector does not know these
/// encodings.
fn has_misplaced_signs(text: &str) -> bool {
    let letters: Vec<char> = text.chars().take(MAX_SAMPLE_BYTES).collect();
    let is_vowel = |letter: char| "aeiouyAEIOUY".contains(letter);
    let mut all = 0;
    let mut misplaced = 0;
    for (at, &letter) in letters.iter().enumerate().filter(|(_, letter)| !letter.is_ascii()) {
        // The parts of the word on each side. No rule needs more than a few letters of them.
        let side = |letters: &mut dyn Iterator<Item = &char>| -> Vec<char> {
            letters.take(8).take_while(|letter| letter.is_alphabetic()).copied().collect()
        };
        let left = side(&mut letters[..at].iter().rev());
        let right = side(&mut letters[at + 1..].iter());
        let before = left.first().copied().unwrap_or(' ');
        let after = right.first().copied().unwrap_or(' ');
        let is_inside = !left.is_empty() && after.is_lowercase();
        all += 1;
        misplaced += usize::from(match letter {
            '\u{80}'..='\u{9f}' => true,
            'Ÿ' | 'Š' | 'Œ' | 'Ž' => before.is_lowercase() || is_inside,
            'š' => {
                before.is_alphabetic() && !is_vowel(before) && before != 'r' && !is_vowel(after)
            }
            '‚' | 'ƒ' | '„' | '‡' | 'ˆ' | '‰' | '¡' | '¢' | '¤' => !left.is_empty(),
            '\u{a0}' | '‘' | '“' | '”' | '™' | '†' | '•' | '‹' | '›' | '˜' | '£' => {
                is_inside
            }
            '–' | '—' => is_inside && left.len().min(right.len()) <= 2,
            // Unlike `it’s`, `l’eau` and `dell’arte`, `Garc’a` is a name with an `í`.
            '’' => {
                let ending: alloc::string::String = right.iter().collect();
                is_inside
                    && left.len() > 2
                    && left.last().is_some_and(|first| first.is_uppercase())
                    && !"lu".contains(before)
                    && !["s", "t", "d", "ll", "re", "ve"].contains(&ending.as_str())
            }
            // `Straße` becomes `Straáe`.
            'á' => "ao".contains(before) && after == 'e',
            _ => false,
        });
    }
    10 * misplaced > all
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253};

    use super::*;

    fn guess_for(text: &str, encoding: &'static Encoding) -> Result<&'static str, &'static str> {
        let (bytes, _, has_unmappable) = encoding.encode(text);
        assert!(!has_unmappable, "{text}");
        guess(&bytes).map(Encoding::name)
    }

    #[test]
    fn one_western_letter_is_enough() {
        for text in ["Müller\n", "Café\n", "España\n", "São Paulo\n", "Tromsø\n", "5 €\n"] {
            assert_eq!(guess_for(text, WINDOWS_1252), Ok("windows-1252"), "{text}");
        }
    }

    #[test]
    fn icelandic_is_not_taken_for_turkish() {
        let text = "Þórður býr í Hafnarfirði og það er góður staður\n";
        assert_eq!(guess_for(text, WINDOWS_1252), Ok("windows-1252"));
    }

    #[test]
    fn another_script_is_recognized_from_a_sentence() {
        for (text, encoding) in [
            ("Москва является столицей России и самым большим городом страны\n", WINDOWS_1251),
            ("Η Αθήνα είναι η πρωτεύουσα και η μεγαλύτερη πόλη της Ελλάδας\n", WINDOWS_1253),
            ("東京は日本の首都であり、たくさんの人が住んでいる大きな都市です\n", SHIFT_JIS),
        ] {
            assert_eq!(guess_for(text, encoding), Ok(encoding.name()));
        }
    }

    #[test]
    fn too_few_letters_give_only_a_suggestion() {
        assert_eq!(guess_for("Москва\n", WINDOWS_1251), Err("windows-1251"));
    }

    #[test]
    fn central_european_names_are_not_read_as_western_ones() {
        for text in ["Gdańsk\n", "Dvořák\n", "Łódź\n"] {
            assert!(guess_for(text, WINDOWS_1250).is_err(), "{text}");
        }
    }

    #[test]
    fn mac_and_dos_text_gets_both_names_as_its_suggestion() {
        for bytes in [&b"M\x9fller\n"[..], b"Espa\x96a\n", b"Stra\xe1e\n"] {
            assert_eq!(guess(bytes), Err("macintosh or cp850"), "{bytes:?}");
        }
    }

    #[test]
    fn text_looks_latin_if_at_most_a_third_of_its_accented_words_are_odd() {
        assert!(looks_latin(""));
        assert!(looks_latin("«déjà» l’été à £5"));
        assert!(looks_latin("café thé Ìîñêâà"));
        assert!(!looks_latin("café Ìîñêâà"));
        assert!(!looks_latin("Wa³brzych"));
    }

    #[test]
    fn a_western_letter_in_an_impossible_position_is_not_western_spelling() {
        for text in ["", "España", "Tromsø", "così", "informações", "1º", "cœur"] {
            assert!(has_western_spelling(text), "{text}");
        }
        for text in ["Gdañsk", "GDAÑSK", "Dvoøák", "mìsto", "Bucureºti"] {
            assert!(!has_western_spelling(text), "{text}");
        }
    }

    #[test]
    fn a_sign_inside_a_word_is_misplaced_unless_it_is_ordinary_punctuation() {
        for text in ["MŸller", "Espa–a", "Garc’a", "Caf‚", "Straáe", "M\u{81}ller"] {
            assert!(has_misplaced_signs(text), "{text}");
        }
        for text in ["", "it’s", "l’eau", "Dell’arte", "Ann’s", "north–south", "Miloš", "£5"]
        {
            assert!(!has_misplaced_signs(text), "{text}");
        }
    }
}
