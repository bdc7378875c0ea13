//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::polygons::Work {
        polygon: lab::polygon,
        chaos_game: lab::chaos_game,
        film: |gl, program, capacity| {
            let mut film = lab::Film::new(gl, program, capacity)?;
            Ok(Box::new(move |now, new, view| film.frame(now, new, view)))
        },
    }
    .main();
}
