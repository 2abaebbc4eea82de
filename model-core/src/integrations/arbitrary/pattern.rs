//! Generates text of a given length that matches a regular expression. proptest's own generator
//! does not support anchors or a target length.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::parts::{Lengths, Tree, any_of};

/// A part of an expression, with the lengths of what it matches.
pub(super) struct Node {
    kind: Kind,
    pub lengths: Lengths,
}

enum Kind {
    /// One character of a class. The first ranges are its common characters, and the second are all
    /// of them.
    Char(Vec<RangeInclusive<char>>, Vec<RangeInclusive<char>>),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat(Box<Node>, Lengths),
}

pub(super) fn class(ranges: &[RangeInclusive<char>]) -> ClassUnicode {
    ClassUnicode::new(
        ranges.iter().map(|range| ClassUnicodeRange::new(*range.start(), *range.end())),
    )
}

/// The intersection of the two classes, or `class` if that is empty.
pub(super) fn narrowed(class: &ClassUnicode, to: &ClassUnicode) -> ClassUnicode {
    let mut both = class.clone();
    both.intersect(to);
    if both.ranges().is_empty() { class.clone() } else { both }
}

impl Node {
    /// It uses the `preferred` characters where the expression allows them. Assertions are ignored
    /// here, so they are only checked afterwards.
    pub fn new(hir: &Hir, preferred: &ClassUnicode) -> Self {
        let all =
            |parts: &[Hir]| parts.iter().map(|part| Self::new(part, preferred)).collect::<Vec<_>>();
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Self::sequence(Vec::new()),
            HirKind::Literal(bytes) => Self::sequence(
                String::from_utf8_lossy(&bytes.0)
                    .chars()
                    .map(|c| Self::letter(&class(&[c..=c])))
                    .collect(),
            ),
            HirKind::Class(Class::Unicode(class)) => Self::letter(&narrowed(class, preferred)),
            HirKind::Class(Class::Bytes(bytes)) => {
                Self::letter(&narrowed(&bytes.to_unicode_class().unwrap_or(class(&[])), preferred))
            }
            HirKind::Capture(capture) => Self::new(&capture.sub, preferred),
            HirKind::Concat(parts) => Self::sequence(all(parts)),
            HirKind::Alternation(parts) => {
                let parts = all(parts);
                let least = parts.iter().map(|part| part.lengths.least).min().unwrap_or(0);
                let most = parts.iter().map(|part| part.lengths.most).max().unwrap_or(0);
                Self { kind: Kind::Choice(parts), lengths: Lengths { least, most } }
            }
            HirKind::Repetition(repetition) => {
                let part = Self::new(&repetition.sub, preferred);
                let times = Lengths {
                    least: repetition.min as usize,
                    most: repetition.max.map_or(usize::MAX, |most| most as usize),
                };
                let lengths = Lengths {
                    least: part.lengths.least.saturating_mul(times.least),
                    most: part.lengths.most.saturating_mul(times.most),
                };
                Self { kind: Kind::Repeat(Box::new(part), times), lengths }
            }
        }
    }

    fn letter(all: &ClassUnicode) -> Self {
        // No normalizer removes or lengthens these characters.
        let usual = narrowed(all, &class(&['!'..='~']));
        let [usual, all] = [&usual, all]
            .map(|class| class.iter().map(|range| range.start()..=range.end()).collect::<Vec<_>>());
        let lengths = if all.is_empty() {
            Lengths { least: usize::MAX, most: 0 }
        } else {
            Lengths { least: 1, most: 1 }
        };
        Self { kind: Kind::Char(usual, all), lengths }
    }

    fn sequence(parts: Vec<Self>) -> Self {
        let lengths =
            parts.iter().fold(Lengths { least: 0, most: 0 }, |sum, part| sum.plus(part.lengths));
        Self { kind: Kind::Sequence(parts), lengths }
    }

    /// Appends a matching text. It may miss the target length if the expression cannot match every
    /// length.
    pub fn write(&self, aim: Lengths, runner: &mut TestRunner, text: &mut Vec<Tree<char>>) {
        match &self.kind {
            Kind::Char(usual, all) => text.extend(letter(usual, all, runner)),
            Kind::Sequence(parts) => {
                write_all(&parts.iter().collect::<Vec<_>>(), aim, runner, text)
            }
            Kind::Choice(parts) => {
                let fitting: Vec<_> =
                    parts.iter().filter(|part| part.lengths.within(aim).is_some()).collect();
                let part =
                    fitting.get(any_of(0..=fitting.len().saturating_sub(1), runner)).copied();
                part.into_iter().for_each(|part| part.write(aim, runner, text));
            }
            Kind::Repeat(part, times) => {
                let least =
                    times.least.max(aim.least.div_ceil(part.lengths.most.max(1))).min(times.most);
                let most = times.most.min(aim.most / part.lengths.least.max(1));
                write_all(&alloc::vec![&**part; any_of(least..=most, runner)], aim, runner, text);
            }
        }
    }
}

/// Each part gets only those lengths that let the later parts reach the target.
fn write_all(parts: &[&Node], aim: Lengths, runner: &mut TestRunner, text: &mut Vec<Tree<char>>) {
    let mut rests = alloc::vec![Lengths { least: 0, most: 0 }];
    for part in parts.iter().skip(1).rev() {
        rests.push(rests[rests.len() - 1].plus(part.lengths));
    }
    let start = text.len();
    for (part, rest) in parts.iter().zip(rests.into_iter().rev()) {
        let used = text.len() - start;
        let left = Lengths {
            least: aim.least.saturating_sub(rest.most.saturating_add(used)),
            most: aim.most.saturating_sub(rest.least.saturating_add(used)),
        };
        let shortest = Lengths { most: part.lengths.least, ..part.lengths };
        part.write(left.within(part.lengths).unwrap_or(shortest), runner, text);
    }
}

fn letter(
    usual: &[RangeInclusive<char>],
    all: &[RangeInclusive<char>],
    runner: &mut TestRunner,
) -> Option<Tree<char>> {
    let has = |c: &char| usual.iter().any(|range| range.contains(c));
    let simplest = ['a', '0', 'A'].into_iter().find(has).unwrap_or(*usual.first()?.start());
    let drawn = if any_of(0..=14, runner) == 0 {
        proptest::char::ranges(all.into()).new_tree(runner).ok()?.current()
    } else {
        let range = &usual[any_of(0..=usual.len() - 1, runner)];
        char::from_u32(any_of(*range.start() as usize..=*range.end() as usize, runner) as u32)
            .unwrap_or(simplest)
    };
    Some(Box::new(Char { drawn, simplest, current: drawn, is_final: drawn == simplest }))
}

/// It shrinks in one step, to the simplest character of its class.
struct Char {
    drawn: char,
    simplest: char,
    current: char,
    is_final: bool,
}

impl ValueTree for Char {
    type Value = char;

    fn current(&self) -> char {
        self.current
    }

    fn simplify(&mut self) -> bool {
        let may_shrink = !core::mem::replace(&mut self.is_final, true);
        if may_shrink {
            self.current = self.simplest;
        }
        may_shrink
    }

    fn complicate(&mut self) -> bool {
        core::mem::replace(&mut self.current, self.drawn) != self.drawn
    }
}
