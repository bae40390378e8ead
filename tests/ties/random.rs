//! Random predicates against an oracle that expands in the infinitesimals, and against the law that
//! one real configuration explains all their answers.

use std::collections::BTreeSet;

use testkit::{Dyadic, Radical, Rng, power_of_two};
use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Real, Scalar, Sign, robust_predicate};

use crate::formula::Formula;
use crate::generate;
use crate::oracle::{self, Key};
use crate::row::{Number, Outcome, Row, Unit, Value};

include!(concat!(env!("OUT_DIR"), "/predicates.rs"));

type Batch = fn([[f64; 2]; 3], f64, u8, &mut [Sign]);

/// One formula as the macro compiled it.
struct Compiled {
    /// Its answer in `f64` and in one other type, if that can hold the row.
    calls: [fn(&Row) -> Option<Outcome>; 2],
    batch: Option<Batch>,
}

/// One call, and its sign unless it is undefined.
struct Call<'a> {
    formula: &'a Formula,
    row: Row,
    answer: Option<i8>,
}

impl Call<'_> {
    fn holds_with(&self, eps: &impl Fn(&Key) -> Radical) -> bool {
        oracle::value(self.formula, &self.row, eps).map(|value| value.sign()) == self.answer
    }

    /// Whether it is zero or undefined without its infinitesimals.
    fn is_tie(&self) -> bool {
        oracle::value(self.formula, &self.row, &|_| 0.into()).is_none_or(|value| value.sign() == 0)
    }

    fn keys(&self) -> BTreeSet<Key> {
        oracle::keys(self.formula, &self.row)
    }
}

impl std::fmt::Debug for Call<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "seed {SEED}: {} at {:?} gave {:?}", self.formula, self.row, self.answer)
    }
}

/// Hands `check` each *scene*: calls of one family's predicates on three points, in `units`.
/// Adds up the ties that it says it has checked.
fn each_scene(name: &str, units: fn(&mut Rng) -> [Unit; 2], check: fn(&[Call]) -> usize) {
    let scenes = std::env::var("TRUESIGN_SCENES").map_or(40, |text| text.parse().unwrap());
    let (mut rng, mut ties) = (Rng::new(SEED), 0);
    for (formulas, compiled) in generate::families(SEED).iter().zip(COMPILED) {
        for _ in 0..scenes {
            let (units, size) = (units(&mut rng), rng.between(1, 2));
            let mut value = |unit| Value(rng.between(-size, size) as i8, unit);
            let (points, weight) = ([(); 3].map(|()| units.map(&mut value)), value(units[0]));
            let calls =
                formulas.iter().zip(*compiled).cycle().take(6).filter_map(|(formula, it)| {
                    let points = [(); 3].map(|()| rng.pick(&points));
                    let row = Row { points, weight, id: rng.below(2) as u8 };
                    Some(Call { formula, row, answer: answer(it, &row)?.ok().map(i8::from) })
                });
            ties += check(&Vec::from_iter(calls));
        }
    }
    println!("seed {SEED}: {name} holds on {ties} ties");
    assert!(ties >= 2 * scenes, "only {ties} calls were ties");
}

/// The answer on which all types and the batch agree, if some type can hold the row.
fn answer(compiled: &Compiled, row: &Row) -> Option<Outcome> {
    let [float, other] = compiled.calls.map(|call| call(row));
    assert!(float.zip(other).is_none_or(|(x, y)| x == y), "{row:?}: {float:?}, {other:?}");
    if let (Some(Ok(sign)), Some(batch)) = (float, compiled.batch) {
        let (float, mut out) = (|value| f64::of(value).unwrap(), [-sign; 3]);
        batch(row.points.map(|point| point.map(float)), float(row.weight), row.id, &mut out);
        assert_eq!(out, [sign; 3], "{row:?}");
    }
    float.or(other)
}

fn any_units(rng: &mut Rng) -> [Unit; 2] {
    let floats = [1.0, -1.0, 0.1, power_of_two(-1074), power_of_two(-40), 1e300];
    let mut float = || Unit::Float(rng.pick(&floats));
    let (x, y) = (float(), float());
    let others = [Unit::Large, Unit::Third, Unit::RootOfTwo];
    let other = rng.pick(&others);
    rng.pick(&[[x, x], [x, y], [Unit::Float(1.0); 2], [other, other]])
}

#[test]
fn each_answer_is_the_sign_of_the_expansion() {
    each_scene("the oracle", any_units, |calls| {
        for call in calls {
            let keys = call.keys();
            let eps = |key: &Key| Radical::infinitesimal(keys.range::<Key, _>(..key).count());
            assert!(call.holds_with(&eps), "{call:?}");
        }
        calls.iter().filter(|call| call.is_tie()).count()
    });
}

/// The greatest key gets 2^−`first`, and each lesser one the `power` of the one before.
fn tiny_numbers(keys: &BTreeSet<Key>, first: u32, power: u32) -> impl Fn(&Key) -> Radical {
    move |key| {
        let greater = keys.range::<Key, _>(key..).count() as u32 - 1;
        Dyadic::from(0.5).powi(first * power.pow(greater)).into()
    }
}

#[test]
fn one_configuration_of_tiny_rationals_gives_all_the_answers_at_once() {
    let units = |_: &mut Rng| [Unit::Float(1.0); 2];
    each_scene("the law", units, |calls| {
        // Each further key makes the numbers several times longer.
        let mut keys = BTreeSet::new();
        let calls = Vec::from_iter(calls.iter().filter(|call| {
            let all = &keys | &call.keys();
            (all.len() <= 6).then(|| keys = all).is_some()
        }));
        // How tiny is tiny enough depends on the degree.
        let is_explained = [(16, 3), (40, 5), (64, 9)].into_iter().any(|(first, power)| {
            calls.iter().all(|call| call.holds_with(&tiny_numbers(&keys, first, power)))
        });
        assert!(is_explained, "{calls:#?}");
        calls.iter().filter(|call| call.is_tie()).count()
    });
}
