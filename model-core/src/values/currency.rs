use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use serde_core::de::Visitor;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Issue, ValidationError};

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

/// Codes that the `iso_currency` crate has dropped, with their numbers and minor units. When an
/// update of it drops another, the stored list in the tests fails until the code is added here.
const DROPPED: &[Entry] = &[("ANG", 532, Some(2))];

type Entry = (&'static str, u16, Option<u32>);

fn entry(letters: [u8; 3]) -> Option<Entry> {
    let code = core::str::from_utf8(&letters).ok()?;
    let listed = iso_currency::Currency::from_code(code)
        .map(|found| (found.code(), found.numeric(), found.exponent().map(u32::from)));
    listed.or_else(|| DROPPED.iter().copied().find(|entry| entry.0 == code))
}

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
        found.ok_or_else(|| {
            Issue::built_in(
                "not_allowed.currency",
                "must be an ISO 4217 currency code, such as USD",
            )
            .into()
        })
    }

    /// Every currency, in the order of their numbers.
    pub fn all() -> impl Iterator<Item = Self> {
        let listed = (0..1000)
            .filter_map(iso_currency::Currency::from_numeric)
            .map(|found| (found.numeric(), found.code()));
        let mut all: alloc::vec::Vec<_> =
            listed.chain(DROPPED.iter().map(|entry| (entry.1, entry.0))).collect();
        all.sort_unstable();
        all.into_iter().filter_map(|(_, code)| Self::new(code).ok())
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

/// `iso_currency` has no `const` functions, so the decimals are repeated here. A test compares
/// them.
macro_rules! constants {
    ($($decimals:literal => [$($code:ident)*])*) => {
        /// A constant for each code, for use in `default`, `one_of` and patterns.
        impl Currency {$($(
            #[doc = concat!("The currency `", stringify!($code), "`.")]
            pub const $code: Self = Self::constant(stringify!($code), $decimals);
        )*)*}
    };
}
constants! {
    0 => [
        BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XAG XAU XBA XBB XBC XBD XDR
        XOF XPD XPF XPT XSU XTS XUA XXX
    ]
    2 => [
        AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BOV BRL BSD BTN BWP
        BYN BZD CAD CDF CHE CHF CHW CNY COP COU CRC CUC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR
        FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IRR JMD KES KGS KHR
        KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR
        MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK
        SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD USN
        UYU UZS VED VES WST XAD XCD XCG YER ZAR ZMW ZWG ZWL
    ]
    3 => [
        BHD IQD JOD KWD LYD OMR TND
    ]
    4 => [
        CLF UYW
    ]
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
