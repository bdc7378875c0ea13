//! Compiles a lab, and runs its checks in a process of their own.

pub mod attempt;
pub mod compile;
pub mod confine;
pub mod limit;
mod sandboxed;
pub mod workspace;

pub fn seed_or_random(seed: Option<u64>) -> u64 {
    seed.unwrap_or_else(|| rand::random_range(0..1_000_000))
}
