//! A code page is detected correctly, or the file is refused.

use model_core::records::Options;

use super::{Trickle, first_error, models, outcomes, records};

models!(
    struct Place {
        name: String,
    }
);

fn file(name: &[u8]) -> Vec<u8> {
    [b"name\tx\n", name, b"\t1\n"].concat()
}

#[test]
fn enough_text_shows_its_code_page() {
    let cases: [(&[u8], &str); 3] = [
        (
            b"\xcc\xee\xf1\xea\xe2\xe0, \xd1\xe0\xed\xea\xf2-\xcf\xe5\xf2\xe5\xf0\xe1\xf3\xf0\xe3, \xcd\xee\xe2\xee\xf1\xe8\xe1\xe8\xf0\xf1\xea \xe8 \xc5\xea\xe0\xf2\xe5\xf0\xe8\xed\xe1\xf3\xf0\xe3",
            "Москва, Санкт-Петербург, Новосибирск и Екатеринбург"
        ),
        (
            b"\xb1\xb1\xbe\xa9\xca\xd0\xb3\xaf\xd1\xf4\xc7\xf8\xba\xcd\xc9\xcf\xba\xa3\xca\xd0\xc6\xd6\xb6\xab\xd0\xc2\xc7\xf8\xb5\xc4\xc9\xcc\xb5\xea",
            "北京市朝阳区和上海市浦东新区的商店"
        ),
        (
            b"\x93\x8c\x8b\x9e\x93s\x90\xe7\x91\xe3\x93c\x8b\xe6\x82\xc6\x91\xe5\x8d\xe3\x95{\x82\xcc\x82\xa8\x93X\x82\xc5\x82\xb7",
            "東京都千代田区と大阪府のお店です"
        ),
    ];
    for (bytes, name) in cases {
        assert_eq!(records(&Options::new(), &file(bytes)[..]), [Ok(Place::new(name))]);
    }
}

#[test]
fn a_few_letters_of_another_script_are_refused() {
    for bytes in [&b"\xcc\xe0\xe3\xe5"[..], b"\xb1\xb1\xbe\xa9", b"\x93\x8c\x8b\x9e"] {
        assert!(first_error::<Place>(&Options::new(), file(bytes)).contains("Options::encoding"));
    }
}

#[test]
fn central_european_letters_are_refused_where_no_western_language_puts_them() {
    let names: [&[u8]; 5] =
        [b"Gda\xf1sk", b"Dvo\xf8\xe1k", b"Petrovi\xe6", b"Gy\xf5r, P\xe9cs", b"Timi\xbaoara"];
    for bytes in names {
        assert!(first_error::<Place>(&Options::new(), file(bytes)).contains("Options::encoding"));
    }
}

#[test]
fn a_few_western_letters_are_read() {
    for name in [
        "Niño",
        "£5",
        "São João",
        "Ålesund",
        "Þórshöfn",
        "20°",
        "Crème brûlée",
        "½ kg",
        "MAÇÃ",
        "2ºA",
        "Võru",
        "Mývatn á Íslandi",
    ] {
        let bytes: Vec<u8> = name.chars().map(|letter| letter as u8).collect();
        assert_eq!(records(&Options::new(), &file(&bytes)[..]), [Ok(Place::new(name))]);
    }
}

#[test]
fn a_letter_that_is_cut_costs_only_its_row() {
    let text = [&b"name\nCaf\xc3\n"[..], &b"a\n".repeat(40_000), "Café".as_bytes()].concat();
    let found = outcomes::<Place>(&Options::new(), &text[..]);
    assert_eq!(
        (found[0].as_str(), found.iter().filter(|found| *found == "ok").count()),
        ("2 syntax", 40_001)
    );
}

#[test]
fn rows_of_any_length_are_read_whole_wherever_their_letters_fall() {
    let lengths = (1..400).chain([2_047, 2_048, 2_731, 30_000]).chain(1..9);
    let names: Vec<String> =
        lengths.map(|length| "aé東😀".chars().cycle().take(length).collect()).collect();
    let rows = names.iter().flat_map(|name| [name.as_bytes(), b"\t1\n"]);
    let text: Vec<u8> = rows.fold(b"name\tx\n".into(), |text, part| [&text, part].concat());
    let mut expected: Vec<_> = names.into_iter().map(|name| Ok(Place::new(name))).collect();
    assert_eq!(records(&Options::new(), &text[..]), expected);
    assert_eq!(records(&Options::new(), Trickle(&text)), expected);
    expected.truncate(expected.len() - 2);
    assert_eq!(records(&Options::new().footer(2), &text[..]), expected);
}
