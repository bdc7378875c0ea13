//! The same primitives in the same order, but emitted in batches. Read the plain twin first.
//!
//! A call of the sink and a test of the range cost more than making a small primitive does. So a
//! shape that is wanted whole is split with no tests, into a list of a fixed length.

use super::{Face, Output, Shape, Subdivider};
use crate::model::{Batch, LineSegment, Sink, pieces};
use std::ops::Range;

/// Few enough to stay in the fastest cache.
const BATCH: u64 = 256;

impl<S: Shape<PARTS, FACES>, const PARTS: usize, const FACES: usize> Subdivider<S, PARTS, FACES> {
    pub(super) fn generate_in_batches(&self, range: Range<u64>, sink: Sink<'_>) {
        let per_face = self.primitives_at_depth(0) / FACES as u64;
        let (mut faces, mut edges) =
            (Vec::with_capacity(BATCH as usize), Vec::<LineSegment>::new());
        for piece in pieces(range, BATCH) {
            faces.clear();
            let wanted = piece.start / per_face..piece.end.div_ceil(per_face);
            Self::collect(&self.roots, self.depth, 0, &wanted, &mut faces);
            if let Output::Faces = self.output {
                sink(S::Face::batch(&faces));
                continue;
            }
            edges.clear();
            edges.reserve(faces.len() * per_face as usize);
            faces.iter().for_each(|face| edges.extend(face.edges()));
            let (skipped, count) = (piece.start % per_face, piece.end - piece.start);
            sink(Batch::Lines(&edges[skipped as usize..][..count as usize]));
        }
    }

    /// Adds the faces with the numbers `wanted`. Those of `shapes` are numbered from `first` on.
    fn collect(
        shapes: &[S],
        depth: u32,
        first: u64,
        wanted: &Range<u64>,
        faces: &mut Vec<S::Face>,
    ) {
        let each = (PARTS as u64).pow(depth) * FACES as u64;
        for (shape, first) in shapes.iter().zip((0..).map(|k| first + k * each)) {
            let part =
                wanted.start.saturating_sub(first)..wanted.end.saturating_sub(first).min(each);
            if part.is_empty() {
                continue;
            } else if depth == 0 {
                faces.extend(&shape.faces()[part.start as usize..part.end as usize]);
            } else if part == (0..each) {
                Self::collect_all(shape, depth, faces);
            } else {
                Self::collect(&shape.split(), depth - 1, first, wanted, faces);
            }
        }
    }

    /// `depth` is at least 1. The last level is in one piece, so that neighbours share their work.
    fn collect_all(shape: &S, depth: u32, faces: &mut Vec<S::Face>) {
        let parts = shape.split();
        if depth > 1 {
            return parts.iter().for_each(|part| Self::collect_all(part, depth - 1, faces));
        }
        faces.reserve(PARTS * FACES);
        for part in &parts {
            faces.extend_from_slice(&part.faces());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::scene::SceneParams;

    #[test]
    fn any_range_has_the_plain_twins_primitives() {
        use crate::machine::Kernel;
        use rand::{RngExt, SeedableRng, rngs::SmallRng};
        let mut random = SmallRng::seed_from_u64(5);
        let scenes =
            crate::scene::SCENES.iter().filter(|scene| scene.has(crate::scene::Param::Wireframe));
        for (&scene, (depth, wireframe)) in
            scenes.flat_map(|scene| [(0, false), (4, false), (3, true)].map(|case| (scene, case)))
        {
            let params =
                SceneParams { depth: Some(depth), wireframe, ..SceneParams::new(scene, 0) };
            let generator = scene.generator(&params);
            let generator = generator.as_batches().unwrap();
            for _ in 0..20 {
                let start = random.random_range(0..generator.count());
                let range = start..random.random_range(start..=generator.count());
                let [plain, tuned] = [Kernel::Plain, Kernel::Tuned].map(|kernel| {
                    let mut words = Vec::<u32>::new();
                    generator
                        .generate(range.clone(), kernel, &mut |batch| words.extend(batch.words()));
                    words
                });
                assert!(plain == tuned, "{} {depth} {range:?}", scene.name);
            }
        }
    }
}
