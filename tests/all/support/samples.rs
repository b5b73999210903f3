//! Made-up data that is the same on every run.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::test_runner::{Config, RngSeed};

use super::csv;

/// A table of correlated `x` and `y`, a group `g` (`a`, `b` or `c`), and a weight `w` from 1 to 4.
pub fn point_cloud(rows: usize, seed: u64) -> String {
    let mut random = Random::new(seed);
    let mut lines = Vec::new();
    for _ in 0..rows {
        // Standard normal deviates with a correlation of 0.6.
        let standard_x = random.normal();
        let standard_y = 0.6 * standard_x + 0.8 * random.normal();

        let x = 50.0 + 8.0 * standard_x;
        let y = 20.0 + 3.0 * standard_y;
        let group = random.choose(&["a", "b", "c"]);
        let weight = 1 + random.below(4);
        lines.push(format!("{x:.2},{y:.2},{group},{weight}"));
    }
    csv("x,y,g,w", lines)
}

/// A table with each row written as many times as its last cell, a frequency weight, says.
pub fn repeat_by_weight(table: &str) -> String {
    let mut lines = table.lines();
    let header = lines.next().unwrap();
    let mut rows = Vec::new();
    for line in lines {
        let (_, weight) = line.rsplit_once(',').unwrap();
        rows.extend(std::iter::repeat_n(line, weight.parse().unwrap()));
    }
    csv(header, rows)
}

/// The settings of a property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// The SplitMix64 generator.
pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: u64) -> Random {
        Random { state: seed }
    }

    /// At least 0, and less than 1.
    pub fn uniform(&mut self) -> f64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;

        // An `f64` holds 53 bits exactly.
        (bits >> 11) as f64 / (1u64 << 53) as f64
    }

    /// About standard normal: twelve uniform numbers add up to a mean of 6 and a variance of 1.
    pub fn normal(&mut self) -> f64 {
        (0..12).map(|_| self.uniform()).sum::<f64>() - 6.0
    }

    /// A whole number in `0..count`.
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// The Fisher–Yates shuffle.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in (1..items.len()).rev() {
            items.swap(index, self.below(index + 1));
        }
    }
}
