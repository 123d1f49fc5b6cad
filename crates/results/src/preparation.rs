//! What is done to an input before it is coded, and the identity that this gives a case.
//!
//! Rows, totals, baselines, `compare`, `merge` and `--resume` tell cases apart by the steps below.
//! `report` has their words, and `harness` carries them out.

use crate::row::Row;

/// How much of a run a step applies to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Single cases, so it is named beside the codec.
    Case,
    /// The whole run, so it is named beside the input.
    Run,
}

/// Defines [`Preparation`] from a table. Each entry gives the variant, its column of [`Row`], its
/// [`Scope`], and whether the user chooses its value. A value that follows from the input, such as
/// the number of records, does not tell cases apart.
macro_rules! preparations {
    ($($(#[$doc:meta])+ $step:ident: $column:ident, $scope:ident, is_chosen: $chosen:literal;)+) => {
        /// A way to cut an input, or another step that changes what a codec is given.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Preparation {
            $($(#[$doc])+ $step,)+
        }

        impl Preparation {
            /// Every step. Stored digests depend on the order, so a new one goes last.
            pub const ALL: &[Self] = &[$(Self::$step),+];

            /// The name of its column in results and baselines.
            pub fn column(self) -> &'static str {
                match self { $(Self::$step => stringify!($column),)+ }
            }

            /// Its value in `row`; `None` if the row does not use it.
            pub fn of(self, row: &Row) -> Option<u64> {
                match self { $(Self::$step => row.$column,)+ }
            }

            pub fn set(self, row: &mut Row, value: Option<u64>) {
                match self { $(Self::$step => row.$column = value,)+ }
            }

            pub fn scope(self) -> Scope {
                match self { $(Self::$step => Scope::$scope,)+ }
            }

            fn is_chosen(self) -> bool {
                match self { $(Self::$step => $chosen,)+ }
            }
        }
    };
}

preparations! {
    /// The input is cut into blocks of one size.
    Blocks: block_bytes, Case, is_chosen: true;
    /// The input is cut into its lines or its files.
    Records: records, Run, is_chosen: false;
    /// A fifth of the pieces is set aside to train a dictionary.
    Training: train_bytes, Run, is_chosen: true;
    /// The codec is given that dictionary.
    Dictionary: dictionary_bytes, Case, is_chosen: false;
}

/// The steps that baselines and digests hold only where a row uses them, so that files which were
/// stored before a step existed stay valid. The block size is always held. Records, training and
/// the dictionary are held together, and each later step is a group of its own.
pub fn optional_groups() -> impl Iterator<Item = &'static [Preparation]> {
    std::iter::once(&Preparation::ALL[1..4]).chain(Preparation::ALL[4..].chunks(1))
}

/// Those of the groups that `row` uses.
pub fn groups_of(row: &Row) -> impl Iterator<Item = &'static [Preparation]> {
    optional_groups().filter(|group| group.iter().any(|step| step.of(row).is_some()))
}

/// How a row's input was coded. No two rows of one input have the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Coding<'a> {
    pub codec: &'a str,
    /// For each step that the row uses, the value that the user chose, or else zero.
    pub steps: [Option<u64>; Preparation::ALL.len()],
}

impl Row {
    /// How its input was coded.
    #[doc(hidden)]
    pub fn coding(&self) -> Coding<'_> {
        let steps = std::array::from_fn(|index| {
            let step = Preparation::ALL[index];
            step.of(self).map(|value| if step.is_chosen() { value } else { 0 })
        });
        Coding { codec: &self.codec, steps }
    }

    /// What tells it from every other row of a table.
    #[doc(hidden)]
    pub fn key(&self) -> (&str, Coding<'_>) {
        (&self.input, self.coding())
    }
}
