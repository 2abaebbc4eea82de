//! Chooses models from a seed.

mod facts;
mod outline;
mod pairs;

use fastrand::Rng;

use self::facts::Facts;
pub use self::facts::Spot;
use self::pairs::Pair;
pub use self::pairs::Pairs;
use crate::options::{Place, ROWS};
use crate::oracle::{Draw, Oracle};
use crate::plan::{Case, Model};

pub const FORMATS: [&str; 5] = ["toml", "msgpack", "named_msgpack", "cbor", "postcard"];

/// The names that may stand twice in one place.
const REPEATABLE: [&str; 2] = ["each", "keys"];

/// How many outlines are tried before a pair counts as one that cannot stand together.
const TRIES_FOR_A_PAIR: usize = 250;

/// A case whose options are drawn at random. One in eight has a mistake.
pub fn case(seed: u64) -> Case {
    let mut generator = Generator::with_children(seed, None);
    generator.push(true, &mut |generator, model| {
        let count = generator.rng.usize(10..100);
        generator.add_any(model, count);
    });
    let is_misuse = generator.rng.u8(..8) == 0 && generator.break_a_need();
    generator.finish(seed, is_misuse)
}

/// Cases that have, between them, every pair of options that can stand together.
pub fn covering(seed: u64, pairs: &mut Pairs) -> Vec<Case> {
    let mut wanted = pairs.all();
    Rng::with_seed(seed).shuffle(&mut wanted);
    let mut cases = Vec::new();
    let mut spare = None;
    for pair in wanted {
        if pairs.covered.contains(&pair) {
            continue;
        }
        let needs_child =
            [pair.0, pair.1].iter().any(|row| ROWS[*row].needs.contains("holds_model"));
        let fresh = |depth| Generator::with_children(seed + cases.len() as u64, depth);
        let mut generator = match needs_child {
            true => fresh(Some(1)),
            false => spare.take().unwrap_or_else(|| fresh(None)),
        };
        if generator.push_with_pair(pair, pairs) {
            generator.models.iter().for_each(|model| pairs.add(model));
            cases.push(generator.finish(seed, false));
        } else if !needs_child {
            spare = Some(generator);
        }
    }
    cases
}

/// Whether each model meets the needs of its options. If so, it gets new defaults and samples.
pub fn refresh(case: &mut Case) -> bool {
    let mut generator = Generator::new(case.seed);
    let allowed = usize::from(case.is_misuse);
    let is_possible = case.models.iter().all(|model| {
        generator.facts(model).broken().count() <= allowed && generator.keep(model.clone())
    });
    case.models = generator.models;
    is_possible
}

struct Generator {
    rng: Rng,
    models: Vec<Model>,
    /// The rows that this case draws from. With only some of them, each is on many fields and models at
    /// once, so that bugs which need three or four options show too.
    favorites: Vec<usize>,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let favorites = (0..ROWS.len()).filter(|row| rng.u8(..10) < ROWS[*row].tenths).collect();
        Self { rng, models: Vec::new(), favorites }
    }

    /// Most children can be read, ordered and so on, because their parents' options need that.
    fn with_children(seed: u64, depth: Option<usize>) -> Self {
        let mut generator = Self::new(seed);
        for _ in 0..depth.unwrap_or([0, 0, 0, 1, 1, 2][generator.rng.usize(..6)]) {
            generator.push(false, &mut |generator, model| {
                for name in ["serde", "schema", "order", "hash:on", "arbitrary"] {
                    let row = ROWS.iter().position(|row| row.is_named(name));
                    if name == "serde" || generator.rng.u8(..3) > 0 {
                        generator.add(model, Spot::Type, row.expect("it is in the table"));
                    }
                }
                generator.add_any(model, 30);
            });
        }
        generator
    }

    fn finish(mut self, seed: u64, is_misuse: bool) -> Case {
        let formats = self.rng.choose_multiple(FORMATS.map(String::from), 2);
        Case { seed, models: self.models, formats, is_misuse }
    }

    fn facts<'a>(&'a self, model: &'a Model) -> Facts<'a> {
        Facts { model, children: &self.models }
    }

    /// Adds a model whose options `fill` chooses.
    fn push(&mut self, is_outermost: bool, fill: &mut dyn FnMut(&mut Self, &mut Model)) {
        loop {
            let mut model = outline::model(&mut self.rng, &self.models, is_outermost);
            fill(self, &mut model);
            if self.keep(model) {
                return;
            }
        }
    }

    /// Gives the model its defaults and its samples, and adds it if it has any valid value.
    fn keep(&mut self, mut model: Model) -> bool {
        let oracle = Oracle(&self.models);
        for field in model.bodies.iter_mut().flat_map(|body| &mut body.fields) {
            let valid = oracle.valid_inputs(field).into_iter().filter(|value| value.is_finite());
            let Some(default) = self.rng.choice(Vec::from_iter(valid)) else { return false };
            field.default = default;
        }
        model.samples = Draw { oracle, rng: &mut self.rng }.valid_values(&model, 4);
        let has_values = !model.samples.is_empty();
        self.models.extend(has_values.then_some(model));
        has_values
    }

    /// Adds an option, with others that it needs. If that is not possible, nothing changes.
    fn add(&mut self, model: &mut Model, spot: Spot, row: usize) -> bool {
        let mut changed = model.clone();
        let mut next = Some((spot, row));
        while let Some((spot, row)) = next {
            let name = ROWS[row].name;
            let options = spot.options_mut(&mut changed);
            if options.0.contains(&row) || (options.has(name) && !REPEATABLE.contains(&name)) {
                return false;
            }
            options.0.push(row);
            let Some((spot, clause)) = self.facts(&changed).broken().next() else { break };
            let options = clause.then.iter().filter(|word| word.elsewhere != Some(Place::Field));
            let choices = options.flat_map(|word| {
                word.rows
                    .iter()
                    .map(|row| (if word.elsewhere.is_some() { Spot::Type } else { spot }, *row))
            });
            next = self.rng.choice(Vec::from_iter(choices));
            if next.is_none() {
                return false;
            }
        }
        let is_possible = match spot {
            Spot::Field(at, index) if ROWS[row].is_check() => {
                !Oracle(&self.models).valid_inputs(&changed.bodies[at].fields[index]).is_empty()
            }
            _ => true,
        };
        if is_possible {
            *model = changed;
        }
        is_possible
    }

    fn any_option(&mut self, model: &Model) -> Option<(Spot, usize)> {
        let mut spots = Spot::all(model);
        spots.extend([Spot::Type; 2]);
        let spot = spots[self.rng.usize(..spots.len())];
        let rows = self.favorites.iter().filter(|row| ROWS[**row].place == spot.place());
        Some((spot, *self.rng.choice(Vec::from_iter(rows))?))
    }

    fn add_any(&mut self, model: &mut Model, tries: usize) {
        for _ in 0..tries {
            let Some((spot, row)) = self.any_option(model) else { continue };
            let is_plain = matches!(spot, Spot::Field(at, index) if model.bodies[at].fields[index].ty.model().is_none());
            if !self.add(model, spot, row) && is_plain && spot.options(model).0.is_empty() {
                self.add_retyping(model, spot, row);
            }
        }
    }

    /// Gives the outermost model one option that the manual does not allow there.
    fn break_a_need(&mut self) -> bool {
        let valid = self.models.pop().expect("there is a model");
        let broken = (0..50).find_map(|_| {
            let (spot, row) = self.any_option(&valid)?;
            let mut model = valid.clone();
            spot.options_mut(&mut model).0.push(row);
            let clauses: Vec<_> = self.facts(&model).broken().collect();
            let is_mistake = matches!(clauses[..], [(_, clause)] if clause.is_from_manual);
            (is_mistake && !spot.options(&valid).has(ROWS[row].name)).then_some(model)
        });
        let is_broken = broken.is_some();
        self.models.push(broken.unwrap_or(valid));
        is_broken
    }

    /// Adds a model that has the pair, and as many other new pairs as fit.
    fn push_with_pair(&mut self, pair: Pair, pairs: &Pairs) -> bool {
        let mut failures = 0;
        for _ in 0..TRIES_FOR_A_PAIR {
            let mut model = outline::model(&mut self.rng, &self.models, true);
            let mut fields = Spot::all(&model);
            fields.retain(|spot| spot.place() == Place::Field);
            let field = self.rng.choice(fields);
            let has_pair = [pair.0, pair.1].into_iter().all(|first| {
                let row = self.rng.choice(pairs.variations(first)).unwrap_or(first);
                let spot = if ROWS[row].place == Place::Type { Some(Spot::Type) } else { field };
                spot.is_some_and(|spot| {
                    spot.options(&model).has(ROWS[row].name)
                        || self.add_retyping(&mut model, spot, row)
                })
            });
            if !has_pair {
                continue;
            }
            // Many options may leave no valid value, so each failure halves their number.
            self.add_most_new(&mut model, pairs, 64 >> (failures / 2).min(7));
            if self.keep(model) {
                return true;
            }
            failures += 1;
        }
        false
    }

    /// Like `add`, but it may give the field another type.
    fn add_retyping(&mut self, model: &mut Model, spot: Spot, row: usize) -> bool {
        let Spot::Field(at, index) = spot else { return self.add(model, spot, row) };
        let mut changed = model.clone();
        for _ in 0..6 {
            if self.facts(&changed).broken().next().is_none() && self.add(&mut changed, spot, row) {
                *model = changed;
                return true;
            }
            changed.bodies[at].fields[index].ty =
                outline::field_type(&mut self.rng, model, &self.models);
        }
        false
    }

    fn add_most_new(&mut self, model: &mut Model, pairs: &Pairs, mut room: usize) {
        let in_place = |spot: Spot| {
            let rows = (0..ROWS.len()).filter(move |row| ROWS[*row].place == spot.place());
            rows.map(move |row| (spot, row))
        };
        let mut left: Vec<_> = Spot::all(model).into_iter().flat_map(in_place).collect();
        self.rng.shuffle(&mut left);
        let mut pairs = Pairs::clone(pairs);
        while room > 0 {
            pairs.add(model);
            left.sort_by_cached_key(|(spot, row)| pairs.gain(model, *spot, *row));
            while let Some((spot, row)) = left.pop() {
                if pairs.gain(model, spot, row) == 0 {
                    return self.add_any(model, room.min(8));
                }
                if self.add(model, spot, row) {
                    break;
                }
            }
            room = if left.is_empty() { 0 } else { room - 1 };
        }
    }
}
