//! std's `Duration`. As text it is `30s`, `1h 30m` or `PT5M`. Otherwise it has serde's form.

use core::time::Duration;

use jiff::{SignedDuration, Span, SpanRelativeTo};
use serde_core::de::{Deserialize, Deserializer};

use super::decode::{Decode, Merged, Readable};
use super::input::{Kind, Reader, WrittenForm};
use super::plain;
use super::shape::Shape;
use crate::error::messages;
use crate::wire::Foreign;

const EXPECTED: &str = "a duration such as 30s, 1h 30m or PT5M";

#[derive(Default)]
pub struct AnyDuration;

impl Readable<'_> for Duration {
    type Codec = AnyDuration;
}

/// A day is 24 hours. Months and years have no fixed length.
fn parse(text: &str) -> Option<Duration> {
    let in_days =
        || text.parse::<Span>().ok()?.to_duration(SpanRelativeTo::days_are_24_hours()).ok();
    text.parse::<SignedDuration>().ok().or_else(in_days)?.try_into().ok()
}

fn cause(text: &str) -> Option<messages::Expecting> {
    let span: Span = text.parse().ok()?;
    if span.is_negative() {
        return Some(messages::invalid_format::negative_duration);
    }
    (span.get_years() != 0 || span.get_months() != 0)
        .then_some(messages::invalid_format::duration_with_months)
}

#[diagnostic::do_not_recommend]
impl<'de> Decode<'de, Duration> for AnyDuration {
    fn shape() -> Shape {
        Shape::Opaque
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Duration> {
        let takes_strings = reader.context.lax || reader.profile.overlays;
        let may_be_text =
            reader.text().is_some() || (takes_strings && reader.peek() == Kind::Other);
        if !may_be_text || reader.unpack(Kind::Map) {
            return Foreign.read(reader);
        }
        reader.token(|token| {
            let text = token.string(EXPECTED)?.text.trim();
            let issue = || cause(text).unwrap_or(messages::invalid_format::expected)(EXPECTED);
            parse(text).ok_or_else(|| issue().into())
        })
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Duration, D::Error> {
        if !lax || !deserializer.is_human_readable() {
            return Duration::deserialize(deserializer);
        }
        plain::captured(
            |reader| self.read(reader),
            |read| plain::buffered(deserializer, false, true, read),
        )
    }

    fn merge(
        &self,
        old: Duration,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> Merged<Duration> {
        match reader.peek() {
            Kind::Map => Foreign.merge(old, written, reader),
            _ => Some((self.read(reader)?, crate::make::Stage::Given)),
        }
    }
}
