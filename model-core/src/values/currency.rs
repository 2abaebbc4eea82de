use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use serde_core::de::Visitor;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::{ValidationError, messages};

/// An ISO 4217 currency. This includes every current code, and recently withdrawn ones.
///
/// Codes are read in any letter case. A code that one release accepts stays readable in every later
/// one, also after it is withdrawn. A currency is serialized as its code.
///
/// ```
/// use model_core::values::Currency;
///
/// let dinar: Currency = "kwd".parse()?;
/// assert_eq!(dinar, Currency::KWD);
/// assert_eq!((dinar.code(), dinar.number(), dinar.minor_units()), ("KWD", 414, Some(3)));
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Currency {
    letters: [u8; 3],
    /// Stored here, because every amount needs it.
    decimals: u8,
}

/// A code, its number and its minor units.
type Entry = (&'static str, u16, Option<u32>);

impl Currency {
    /// Looks a code up.
    ///
    /// # Errors
    ///
    /// `not_allowed` if it is not an ISO 4217 code.
    pub fn new(code: &str) -> Result<Self, ValidationError> {
        let letters = <[u8; 3]>::try_from(code.trim().as_bytes())
            .ok()
            .map(|letters| letters.map(|letter| letter.to_ascii_uppercase()));
        let found = letters.and_then(|letters| {
            Some(Self { letters, decimals: entry(letters)?.2.unwrap_or(0).try_into().ok()? })
        });
        found.ok_or_else(|| messages::not_allowed::currency().into())
    }

    /// Every currency, in the order of their numbers.
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied()
    }

    /// The three capital letters.
    #[must_use]
    pub fn code(&self) -> &'static str {
        entry(self.letters).unwrap_or_default().0
    }

    /// The three-digit number.
    #[must_use]
    pub fn number(&self) -> u16 {
        entry(self.letters).unwrap_or_default().1
    }

    /// How many decimals an amount has: 2 for USD, 0 for JPY.
    ///
    /// `None` where ISO 4217 defines no minor unit, as for gold (XAU). Such an amount is in whole
    /// units only.
    #[must_use]
    pub fn minor_units(&self) -> Option<u32> {
        entry(self.letters)?.2
    }

    const fn constant(code: &str, decimals: u8) -> Self {
        let code = code.as_bytes();
        Self { letters: [code[0], code[1], code[2]], decimals }
    }

    #[inline]
    pub(super) const fn decimals(self) -> u32 {
        self.decimals as u32
    }
}

macro_rules! currencies {
    ($($code:ident $number:literal $($units:literal)?,)*) => {
        /// A constant for each code, for use in `default`, `one_of` and patterns.
        impl Currency {$(
            #[doc = concat!("The currency `", stringify!($code), "`.")]
            pub const $code: Self = Self::constant(stringify!($code), 0 $(+ $units)?);
        )*}

        const ALL: &[Currency] = &[$(Currency::$code),*];

        fn entry(letters: [u8; 3]) -> Option<Entry> {
            Some(match core::str::from_utf8(&letters).ok()? {
                $(stringify!($code) => (stringify!($code), $number, None$(.or(Some($units)))?),)*
                _ => return None,
            })
        }
    };
}

// Each code, its number, and its minor units if it has any, in the order of the numbers. Stored
// amounts depend on this list, so it is not taken from a crate that could drop or change a code.
currencies! {
    ALL 8 2, DZD 12 2, ARS 32 2, AUD 36 2, BSD 44 2, BHD 48 3, BDT 50 2, AMD 51 2, BBD 52 2,
    BMD 60 2, BTN 64 2, BOB 68 2, BWP 72 2, BZD 84 2, SBD 90 2, BND 96 2, MMK 104 2, BIF 108 0,
    KHR 116 2, CAD 124 2, CVE 132 2, KYD 136 2, LKR 144 2, CLP 152 0, CNY 156 2, COP 170 2,
    KMF 174 0, CRC 188 2, HRK 191 2, CUP 192 2, CZK 203 2, DKK 208 2, DOP 214 2, SVC 222 2,
    ETB 230 2, ERN 232 2, FKP 238 2, FJD 242 2, DJF 262 0, GMD 270 2, GIP 292 2, GTQ 320 2,
    GNF 324 0, GYD 328 2, HTG 332 2, HNL 340 2, HKD 344 2, HUF 348 2, ISK 352 0, INR 356 2,
    IDR 360 2, IRR 364 2, IQD 368 3, ILS 376 2, JMD 388 2, JPY 392 0, XAD 396 2, KZT 398 2,
    JOD 400 3, KES 404 2, KPW 408 2, KRW 410 0, KWD 414 3, KGS 417 2, LAK 418 2, LBP 422 2,
    LSL 426 2, LRD 430 2, LYD 434 3, MOP 446 2, MWK 454 2, MYR 458 2, MVR 462 2, MUR 480 2,
    MXN 484 2, MNT 496 2, MDL 498 2, MAD 504 2, OMR 512 3, NAD 516 2, NPR 524 2, ANG 532 2,
    XCG 532 2, AWG 533 2, VUV 548 0, NZD 554 2, NIO 558 2, NGN 566 2, NOK 578 2, PKR 586 2,
    PAB 590 2, PGK 598 2, PYG 600 0, PEN 604 2, PHP 608 2, QAR 634 2, RUB 643 2, RWF 646 0,
    SHP 654 2, SAR 682 2, SCR 690 2, SLL 694 2, SGD 702 2, VND 704 0, SOS 706 2, ZAR 710 2,
    SSP 728 2, SZL 748 2, SEK 752 2, CHF 756 2, SYP 760 2, THB 764 2, TOP 776 2, TTD 780 2,
    AED 784 2, TND 788 3, UGX 800 0, MKD 807 2, EGP 818 2, GBP 826 2, TZS 834 2, USD 840 2,
    UYU 858 2, UZS 860 2, WST 882 2, YER 886 2, TWD 901 2, ZWG 924 2, SLE 925 2, VED 926 2,
    UYW 927 4, VES 928 2, MRU 929 2, STN 930 2, CUC 931 2, ZWL 932 2, BYN 933 2, TMT 934 2,
    GHS 936 2, SDG 938 2, UYI 940 0, RSD 941 2, MZN 943 2, AZN 944 2, RON 946 2, CHE 947 2,
    CHW 948 2, TRY 949 2, XAF 950 0, XCD 951 2, XOF 952 0, XPF 953 0, XBA 955, XBB 956, XBC 957,
    XBD 958, XAU 959, XDR 960, XAG 961, XPT 962, XTS 963, XPD 964, XUA 965, ZMW 967 2, SRD 968 2,
    MGA 969 2, COU 970 2, AFN 971 2, TJS 972 2, AOA 973 2, BGN 975 2, CDF 976 2, BAM 977 2,
    EUR 978 2, MXV 979 2, UAH 980 2, GEL 981 2, BOV 984 2, PLN 985 2, BRL 986 2, CLF 990 4, XSU 994,
    USN 997 2, XXX 999,
}

impl FromStr for Currency {
    type Err = ValidationError;

    fn from_str(code: &str) -> Result<Self, ValidationError> {
        Self::new(code)
    }
}

macro_rules! from_text {
    ($($ty:ty),*) => {$(
        impl TryFrom<$ty> for Currency {
            type Error = ValidationError;

            fn try_from(code: $ty) -> Result<Self, ValidationError> {
                Self::new(code.as_ref())
            }
        }
    )*};
}
from_text!(&str, &String, String);

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

impl fmt::Debug for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Currency {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}

impl<'de> Deserialize<'de> for Currency {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(CodeVisitor)
    }
}

struct CodeVisitor;

impl Visitor<'_> for CodeVisitor {
    type Value = Currency;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a currency code")
    }

    fn visit_str<E: serde_core::de::Error>(self, code: &str) -> Result<Currency, E> {
        Currency::new(code).map_err(ValidationError::into_serde)
    }
}

#[cfg(test)]
mod tests {
    use super::Currency;

    /// After an update of `iso_currency`, this names the new codes to add.
    #[test]
    fn every_code_of_the_iso_currency_crate_is_known_with_its_number() {
        let mut count = 0;
        for listed in (0..1000).filter_map(iso_currency::Currency::from_numeric) {
            let number = Currency::new(listed.code()).ok().map(|currency| currency.number());
            assert_eq!(number, Some(listed.numeric()), "{}", listed.code());
            count += 1;
        }
        assert!(count > 150);
    }

    #[test]
    fn each_constant_is_what_its_code_reads_as() {
        for currency in Currency::all() {
            assert_eq!(Currency::new(currency.code()).unwrap(), currency);
            assert_eq!(currency.decimals(), currency.minor_units().unwrap_or(0));
        }
    }

    #[test]
    fn currencies_are_listed_by_number_and_then_by_code() {
        assert!(Currency::all().is_sorted_by_key(|currency| (currency.number(), currency.code())));
    }
}
