//! What the student's tree draws, and how many matrix products that takes.

use super::camera::Camera;
use super::rehearsal::Rehearsal;
use super::{Matrix, Work};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};

pub fn robot(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let all: Vec<usize> = (0..rehearsal.robot.parts.len()).collect();
    for &index in &all {
        rehearsal.bend(&[index], fixture)?;
    }
    rehearsal.bend(&all, fixture)?;
    // Of two matrices for one joint, the later one holds.
    let chest = rehearsal.robot.index("chest");
    rehearsal.tree.set_local(chest, Matrix::IDENTITY);
    rehearsal.bend(&[chest], fixture).map(drop)
}

pub fn at_rest(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let chest = rehearsal.robot.index("chest");
    let turned = Camera { orbit: 1.0, ..Camera::WIDE };
    let frames = [
        ("in a second frame, in which nothing moves", Camera::WIDE),
        ("when only the camera moves", turned),
        ("one frame after the chest has stopped", turned),
    ];
    for (number, (when, camera)) in frames.into_iter().enumerate() {
        if number == 2 {
            rehearsal.bend(&[chest], fixture)?;
        }
        let products = rehearsal.frame(when, &[], camera, fixture)?.products.len();
        require(products == 0, || {
            Failure::mismatch(format!("matrix products {when}"), 0, products).because(match number {
                1 => "a world matrix does not depend on the camera",
                _ => "world matrices are computed that have not changed: keep each one, compute it only if it is dirty, and then clear the flag",
            })
        })?;
    }
    Ok(())
}

pub fn one_branch(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let count = rehearsal.robot.parts.len();
    let [chest, forearm, shin] =
        ["chest", "right forearm", "left shin"].map(|name| rehearsal.robot.index(name));
    let alone = (0..count).rev().map(|index| vec![index]);
    let together = [vec![forearm, chest], vec![chest, forearm], vec![forearm, shin, forearm]];
    for joints in alone.chain(together) {
        let products = rehearsal.bend(&joints, fixture)?.products.len();
        let allowed = rehearsal.robot.moved_by(&joints);
        require(products <= allowed, || {
            let what = format!("matrix products {}", rehearsal.after(&joints));
            Failure::mismatch(what, format!("at most {allowed}"), products).because(match joints[..] {
                [_] if products + 1 >= count => "the whole tree is computed again, and only the branch of that joint has moved",
                [_] => "each part in the branch of that joint needs one product, with its parent's kept world matrix, and no other part needs any",
                _ => "a part is computed once for each call: `set_local` should only mark it, and `draw` compute it once",
            })
        })?;
        if joints == [forearm] {
            fixture.remark = format!("one forearm moves: {products} products for {count} parts");
        }
    }
    Ok(())
}
