//! The matrix stack, and the robot that is drawn with one.

use super::camera::Camera;
use super::counted::tally;
use super::draws::{Fault, factors, first_fault, is_near};
use super::robot::Robot;
use super::{Matrix, MatrixStack, Work};
use crate::harness::fixture::Fixture;
use crate::harness::panics::catch_panics;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Mat4, Quat, Vec3};
use rand::RngExt;

/// The calls that are made on a new stack, and the letters of the top after each.
const SCRIPT: [(&str, &str); 11] = [
    ("new", ""),
    ("A", "A"),
    ("B", "AB"),
    ("push", "AB"),
    ("C", "ABC"),
    ("push", "ABC"),
    ("D", "ABCD"),
    ("pop", "ABC"),
    ("pop", "AB"),
    ("D", "ABD"),
    ("push", "ABD"),
];

fn as_product(letters: &str) -> String {
    let factors: Vec<String> = letters.chars().map(String::from).collect();
    if factors.is_empty() { "the identity".into() } else { factors.join(" * ") }
}

/// Every word of up to four of the letters A to D.
fn words() -> impl Iterator<Item = String> {
    let word = |length: u32, number: u32| -> String {
        (0..length).map(|place| char::from(b'A' + (number >> (2 * place) & 3) as u8)).collect()
    };
    (0..=4).flat_map(move |length| (0..4_u32.pow(length)).map(move |number| word(length, number)))
}

pub fn stack(work: &Work, fixture: &mut Fixture) -> Outcome {
    let matrices = [Vec3::X, Vec3::Y, Vec3::Z, Vec3::ONE.normalize()].map(|axis| {
        let rotation = Quat::from_axis_angle(axis, fixture.random.random_range(0.5..1.2));
        Mat4::from_rotation_translation(rotation, Vec3::from_array(fixture.random.random()))
    });
    let product = |letters: &str| -> Mat4 {
        letters.bytes().map(|letter| matrices[usize::from(letter - b'A')]).product()
    };
    let (mut stack, mut calls) = ((work.stack)(), Vec::new());
    for (call, expected) in SCRIPT {
        calls.push(if call.len() == 1 { format!("multiply({call})") } else { format!("{call}()") });
        let after = format!("after {}", calls.join(", "));
        let top = catch_panics(|| {
            match call {
                "new" => {}
                "push" => stack.push(),
                "pop" => stack.pop(),
                letter => stack.multiply(Matrix(product(letter))),
            }
            Ok(stack.top().0)
        });
        let top = top.map_err(|panic| panic.during(&after))?;
        require(is_near(top, product(expected)), || {
            let actual = words().find(|word| is_near(top, product(word)));
            let shown = actual.as_deref().map_or("another matrix".into(), as_product);
            let is = |made: &str, letters: &str| call == made && actual.as_deref() == Some(letters);
            Failure::mismatch(format!("the top {after}"), as_product(expected), shown).explained([
                (is("A", ""), "`multiply` does not change the top; a `Matrix` is copied when it is read"),
                (is("B", "BA"), "the order is reversed: `local` must act first, so it stands on the right"),
                (is("B", "B"), "`multiply` replaces the top, and must multiply it"),
                (is("push", ""), "`push` starts again from the identity, and must keep the top as it is"),
                (is("pop", "ABCD"), "`pop` leaves the top as it is, and must bring back the saved one"),
                (is("pop", "AB"), "`pop` brings back an older matrix than the one that was saved last"),
                (is("pop", "ABC"), "the second `pop` brings back the same matrix: each `push` saves one, and each `pop` removes one"),
            ])
        })?;
    }
    Ok(())
}

/// A right stack, so that task 2 does not depend on task 1. It notes how it is used.
struct SpyStack {
    top: Matrix,
    saved: Vec<Matrix>,
    pushes: usize,
    pops: usize,
}

impl MatrixStack for SpyStack {
    fn top(&self) -> Matrix {
        self.top
    }

    fn push(&mut self) {
        self.pushes += 1;
        self.saved.push(self.top);
    }

    fn pop(&mut self) {
        self.pops += 1;
        self.top = self.saved.pop().unwrap_or(self.top);
    }

    fn multiply(&mut self, local: Matrix) {
        self.top *= local;
    }
}

fn explain(failure: Failure, fault: Fault, robot: &Robot, stack: &SpyStack) -> Failure {
    match fault {
        Fault::Misplaced(index, actual) => {
            let (parent, local) = factors(robot, index);
            let follows = |other: usize| is_near(actual, robot.world(other) * local);
            failure.explained([
                (is_near(actual, parent), "the part is drawn while the top is its parent's matrix: draw it between `multiply` and `pop`"),
                (is_near(actual, local), "only its local matrix is used: the top must be its parent's world matrix, so `pop` comes after the children"),
                (is_near(actual, local * parent), "the order is reversed: the local matrix acts first, so it stands on the right"),
                (is_near(actual, parent * local * local), "its local matrix is multiplied in twice"),
                (stack.pushes > stack.pops, "a `pop` is missing, so a part starts where the one before it ended"),
                (stack.pushes < stack.pops, "a `push` is missing, so `pop` brings back the wrong matrix"),
                ((0..robot.parts.len()).any(follows), "it starts from the world matrix of a part that is not its parent: `push` comes before `multiply`, and `pop` after the children"),
            ])
        }
        Fault::Missing(1..) => failure
            .because("each child needs a call of `draw_immediate`, which draws its children too"),
        _ => failure,
    }
}

pub fn robot(work: &Work, fixture: &mut Fixture) -> Outcome {
    let robot = Robot::in_random_pose(&mut fixture.random);
    let mut stack = SpyStack { top: Matrix::IDENTITY, saved: Vec::new(), pushes: 0, pops: 0 };
    let frame = tally(|renderer| (work.draw_immediate)(&robot.parts, 0, &mut stack, renderer));
    if let Some(fault) = first_fault(&robot, Camera::WIDE, &frame.draws) {
        let failure = fault.failure(&robot, Camera::WIDE, &frame.draws);
        return Err(explain(failure, fault, &robot, &stack));
    }
    let (count, products) = (robot.parts.len(), frame.products.len());
    require(stack.pushes > 0, || {
        Failure::new("the robot is right, and `push` is never called")
            .because("this task is about the stack: let it hold the parent's matrix")
    })?;
    require(stack.pushes == stack.pops && stack.top == Matrix::IDENTITY, || {
        Failure::new(format!("after {} pushes and {} pops, the stack is not as it was before", stack.pushes, stack.pops))
            .because("whatever is drawn next would be misplaced: each `multiply` stands between a `push` and its `pop`")
    })?;
    require(products <= count, || {
        Failure::mismatch(
            format!("matrix products for {count} parts"),
            format!("at most {count}"),
            products,
        )
        .because("the top already holds the parent's world matrix, so each part needs one product")
    })?;
    fixture.remark = format!("every frame: {products} products and {} draws", frame.draws.len());
    Ok(())
}
