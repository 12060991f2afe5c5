//! Packs the sets of expected tokens into few words, as the runtime's `Packing` describes.

use crate::program::Program;
use crate::syntax::Input;
use crate::tables::FlatTables;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub(super) struct Packing {
    /// One for each word of a whole set.
    places: Vec<Place>,
    pub words: usize,
}

struct Place {
    mask: u64,
    word: usize,
    rotation: u32,
}

impl Packing {
    /// An error among the user's own tokens lists all that was expected. Text needs it only for lexing.
    pub fn of(program: &Program, tables: &FlatTables) -> Packing {
        match program.input {
            Input::Tokens => Packing::new(&vec![u64::MAX; tables.tables.set_words]),
            _ if program.is_contextual => Packing::new(&tables.words(&program.first_bytes.watched)),
            _ => Packing::new(&[]),
        }
    }

    /// Keeps the bits of `masks`. Each word goes to the first place where it fits.
    pub fn new(masks: &[u64]) -> Packing {
        let (mut taken, mut places) = (Vec::<u64>::new(), Vec::new());
        for &mask in masks {
            let mut all = (0..taken.len()).flat_map(|word| (0..64).map(move |by| (word, by)));
            let free = all.find(|&(word, by)| taken[word] & mask.rotate_left(by) == 0);
            let (word, rotation) = free.unwrap_or((taken.len(), 0));
            taken.resize(taken.len().max(word + 1), 0);
            taken[word] |= mask.rotate_left(rotation);
            places.push(Place { mask, word, rotation });
        }
        Packing { places, words: taken.len() }
    }

    pub fn pack(&self, whole: &[u64]) -> Vec<u64> {
        let mut packed = vec![0; self.words];
        for (whole, place) in whole.iter().zip(&self.places) {
            packed[place.word] |= (whole & place.mask).rotate_left(place.rotation);
        }
        packed
    }
}

impl ToTokens for Packing {
    fn to_tokens(&self, out: &mut TokenStream) {
        let places = self.places.iter().map(|Place { mask, word, rotation }| {
            quote!(__rt::Packing { mask: #mask, word: #word, rotation: #rotation })
        });
        out.extend(quote!(&[#(#places),*]));
    }
}

#[cfg(test)]
mod tests {
    use super::Packing;

    #[test]
    fn sparse_words_share_one_and_full_words_stay_as_they_are() {
        let sparse = Packing::new(&[0b0111, 0b0101, 0]);
        assert_eq!(sparse.pack(&[0b1110, 0b0111, 1]), [0b101_110]);
        assert_eq!(Packing::new(&[u64::MAX; 3]).pack(&[1, 2, 3]), [1, 2, 3]);
    }
}
