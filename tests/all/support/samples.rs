//! Made-up data that is the same on every run.

use proptest::test_runner::{Config, RngSeed};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// About normal, with a standard deviation of 1.
    pub fn bell(&mut self) -> f64 {
        (0..12).map(|_| self.uniform()).sum::<f64>() - 6.0
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len())
            .rev()
            .for_each(|index| items.swap(index, self.below(index + 1)));
    }
}

pub fn csv(header: &str, rows: impl IntoIterator<Item = String>) -> String {
    [header.to_owned()]
        .into_iter()
        .chain(rows)
        .map(|line| line + "\n")
        .collect()
}

/// Correlated `x` and `y`, a group `g` of three levels, and a whole weight `w`.
pub fn cloud(rows: usize, seed: u64) -> String {
    let mut random = Random(seed);
    let row = |_| {
        let x = random.bell();
        let y = 0.6 * x + 0.8 * random.bell();
        format!(
            "{:.2},{:.2},{},{}",
            50.0 + 8.0 * x,
            20.0 + 3.0 * y,
            ["a", "b", "c"][random.below(3)],
            1 + random.below(4)
        )
    };
    csv("x,y,g,w", (0..rows).map(row))
}

/// A property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
