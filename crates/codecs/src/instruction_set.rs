//! Which vector instructions the codecs use. This is the one place that asks the CPU, and the one
//! place where the answer can be capped.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering};

/// The greatest set that the codecs may use, as its discriminant.
static LIMIT: AtomicU8 = AtomicU8::new(InstructionSet::Avx512 as u8);

/// A level of vector instructions. Each includes the ones before it, and all give the same streams.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum InstructionSet {
    /// What every CPU of the target has, such as SSE2 on x86-64.
    Portable,
    /// AVX2, BMI1, BMI2 and POPCNT.
    Avx2,
    /// AVX-512 F, BW, CD, DQ, VL, VBMI and VBMI2.
    Avx512,
}

impl InstructionSet {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The set that the codecs use: the best that this CPU has, up to the limit.
    #[inline]
    pub fn in_use() -> Self {
        Self::ALL[usize::from(LIMIT.load(Ordering::Relaxed))].min(Self::best())
    }

    /// The best set that this CPU has, whatever the limit.
    #[inline]
    pub fn best() -> Self {
        static BEST: OnceLock<InstructionSet> = OnceLock::new();
        *BEST.get_or_init(Self::detect)
    }

    /// Lets every codec in this process use no more than `limit`, from its next call on.
    pub fn limit_to(limit: Self) {
        LIMIT.store(limit as u8, Ordering::Relaxed);
    }

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
        {
            let has_avx512 = is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512cd")
                && is_x86_feature_detected!("avx512dq")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512vbmi")
                && is_x86_feature_detected!("avx512vbmi2");
            return if has_avx512 { Self::Avx512 } else { Self::Avx2 };
        }
        Self::Portable
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for InstructionSet {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|set| set.name() == name);
        known.ok_or_else(|| format!("{name:?} is not one of avx512, avx2 and portable"))
    }
}

#[cfg(test)]
impl InstructionSet {
    /// Runs `test` with exactly this set, and fails if the CPU lacks it.
    pub(crate) fn test(self, test: fn()) {
        use std::sync::{Mutex, PoisonError};

        // The limit belongs to the whole process, so the tests that set it take turns.
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        Self::limit_to(self);
        assert_eq!(Self::in_use(), self, "this CPU lacks the instruction set");
        test();
        Self::limit_to(Self::Avx512);
    }
}

/// Makes three tests of each function, one for each instruction set. `build.rs` finds out which
/// sets the host has, so that the tests of the others show as ignored.
#[cfg(test)]
macro_rules! test_each_instruction_set {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            #[test]
            fn on_portable() {
                $crate::InstructionSet::Portable.test(super::$test);
            }

            #[test]
            #[cfg_attr(not(host_has = "avx2"), ignore = "needs a CPU with AVX2")]
            fn on_avx2() {
                $crate::InstructionSet::Avx2.test(super::$test);
            }

            #[test]
            #[cfg_attr(not(host_has = "avx512"), ignore = "needs a CPU with AVX-512 VBMI2")]
            fn on_avx512() {
                $crate::InstructionSet::Avx512.test(super::$test);
            }
        }
    )*};
}

#[cfg(test)]
pub(crate) use test_each_instruction_set;
