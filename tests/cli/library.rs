//! The library gives what each command gives, in every format, and its errors name no flag.

use barnes::{
    Advice, BarnesPolynomials, Control, DedekindSum, Document, Format, Method, Options, Output, Polytope, Question,
    Render, parse_rational, parse_vector,
};

use crate::{TRIANGLE, answer, json};

fn assert_same(command: &str, found: &impl Render) {
    assert_eq!(found.to_string(), answer(command, TRIANGLE), "{command}");
    assert_eq!(serde_json::to_value(found).unwrap(), json(command, TRIANGLE), "{command}");
    for (name, output) in [("latex", Output::Latex), ("sage", Output::Sage), ("csv", Output::Csv)] {
        assert_eq!(found.render(output), answer(&format!("{command} --format {name}"), TRIANGLE), "{command}");
    }
}

#[test]
fn each_answer_prints_and_serialises_as_its_command_does() -> barnes::Result<()> {
    let (control, options) = (Control::new(), Options::default());
    let (triangle, t, z) = (Polytope::parse(TRIANGLE, None, &control)?, parse_rational("7/3")?, parse_vector("1,i")?);
    let moment = Question::moment(2, z.clone()).in_interior(true);
    let (count, sum) = (triangle.ask(&Question::count(), &options)?, triangle.ask(&moment, &options)?);
    let weighted = triangle.ask(&Question::weight("x*y", triangle.document().variables())?, &options)?;
    assert_same("info -", &triangle.info(&options)?);
    assert_same("count - -t 7/3 --weight x*y", &weighted.counts(std::slice::from_ref(&t))?);
    assert_same("quasi -", &triangle.quasi_polynomial(&control)?);
    assert_same("quasi - --moment 2 -z 1,i --interior", &sum.constituents()?);
    assert_same("quasi - --residue -1", &count.classes(&[(-1).into()])?);
    assert_same("series -", &count.series()?);
    assert_same("coefficients - -t 7/3", &count.coefficients(&t)?);
    assert_same("pieces -", &count.pieces()?);
    assert_same("points - -t 7/3 --interior", &triangle.points(&t, true, &options)?);
    assert_same(
        "vertices - -t 7/3 --moment 2 -z 1,i --interior",
        &triangle.contributions(&moment, &t, None, &options)?,
    );
    assert_same("vertices - -t 7/3 --vertex 2", &triangle.workings(1, None, &t, &control)?);
    assert_same("moments - -z 1,i --order 3", &triangle.moments(Some(&z), 3, &[], &options)?);
    assert_same("check - -t 7/3 --terms", &triangle.checks(None, &t, &options)?.with_terms(true));
    assert_same("series - --weight x*y", &weighted.series()?);
    assert_same("series - --grading x-y", &triangle.document().graded_series("x-y", &options)?);
    assert_same("generating - -t 7/3", &triangle.document().generating(&t, &options)?);
    assert_same("integrate - -t 7/3", &triangle.integral(&Question::count(), &t, &options)?);
    assert_same("points - -t 7/3 --skip 3 --take 2", &triangle.ranked_points(&t, false, &3.into(), Some(2), &options)?);
    assert_same("points - -t 7/3 --random 5 --seed 1", &triangle.random_points(&t, false, 5, 1, &options)?);
    assert_same("polynomials 1,i --order 3", &BarnesPolynomials::new(&z, 3, &control)?);
    assert_same("dedekind 5 17", &DedekindSum::new(&5.into(), &17.into(), &control)?);
    assert_eq!(count.plot(None)?.svg(&[], None), answer("plot -", TRIANGLE));
    assert_eq!(triangle.document().write(Format::Latte, &options)?.text, answer("convert - --to latte", TRIANGLE));
    assert_eq!((triangle.volume(&options)?, triangle.facets(&control)?.len()), (parse_rational("5")?, 3));
    Ok(())
}

#[test]
fn errors_carry_their_advice_as_data_and_name_no_flag() -> barnes::Result<()> {
    let (triangle, t) = (Polytope::parse(TRIANGLE, None, &Control::new())?, parse_rational("-2")?);
    let (short, graded) = (Options::default().with_limit(3), Options::default().with_method(Method::Graded));
    let (count, level) = (triangle.ask(&Question::count(), &short)?, Question::moment(1, parse_vector("1, -4")?));
    for (error, advice) in [
        (count.constituents().err(), Advice::SingleClasses),
        (count.pieces().err(), Advice::SingleDilations),
        (count.counts(std::slice::from_ref(&t)).err(), Advice::Coefficients(t.clone())),
        (triangle.points(&-&t, false, &short).err(), Advice::CountInstead),
        (triangle.ask(&level, &graded)?.constituents().err(), Advice::OtherMethod),
        (
            triangle.contributions(&level, &t, None, &short).err(),
            Advice::GenericZ(["1", "0"].map(|x| x.parse().unwrap()).into()),
        ),
        (Document::parse("2 2\n3 -1\n0 1", None, None).err(), Advice::NameFormat(vec!["latte", "points"])),
    ] {
        let error = error.unwrap();
        assert!(error.advice().contains(&advice) && !error.to_string().contains("--"), "{error:?}");
    }
    Ok(())
}

#[test]
fn an_empty_list_of_classes_prints() -> barnes::Result<()> {
    let (interval, options) = (Polytope::parse("0 <= x <= 1", None, &Control::new())?, Options::default());
    let none = interval.ask(&Question::count(), &options)?.classes(&[])?;
    for output in [Output::Text, Output::Latex] {
        assert!(!none.render(output).contains("L(t) ="));
    }
    assert_eq!(none.evaluate(&1.into()), None);
    Ok(())
}

#[test]
fn a_sublattice_has_an_h_star_vector_and_its_cosets_have_none() -> barnes::Result<()> {
    for (residue, numerator, h_star) in [(0, [1, 1], true), (1, [0, 2], false)] {
        let interval = Polytope::parse(&format!("0 <= x <= 6; x = {residue} (mod 3)"), None, &Control::new())?;
        let series = interval.ask(&Question::count(), &Options::default())?.series()?;
        assert_eq!(series.numerator(), numerator.map(Into::into));
        assert_eq!(series.h_star(), h_star.then(|| series.numerator()));
    }
    Ok(())
}

#[test]
fn a_written_weight_reads_back_as_itself() -> barnes::Result<()> {
    let square = Polytope::parse("0 <= e1, e2 <= 1", None, &Control::new())?;
    let question = square.document().parse_weight("2*e1 + 3*e2/4")?;
    let counts = square.ask(&question, &Options::default())?.counts(&[parse_rational("1")?])?;
    let written = serde_json::to_value(&counts).unwrap();
    assert_eq!(written["values"][0]["value"], "11/2");
    assert_eq!(written["weight"], "2*e1 + 3*e2/4");
    Ok(())
}

#[test]
fn the_integral_of_a_moment_is_written_in_latex() -> barnes::Result<()> {
    let (interval, t) = (Polytope::parse("0 <= x <= 1", None, &Control::new())?, parse_rational("3")?);
    for (order, expected) in [(0, "\\left(1\\right) = 3"), (2, "\\langle p,z\\rangle ^{2}\\right) = 9")] {
        let integral = interval.integral(&Question::moment(order, parse_vector("1")?), &t, &Options::default())?;
        assert!(integral.render(Output::Latex).contains(expected), "{}", integral.render(Output::Latex));
    }
    Ok(())
}

#[test]
fn points_at_a_negative_t_are_refused_with_no_advice_about_coefficients() -> barnes::Result<()> {
    let (triangle, t) = (Polytope::parse(TRIANGLE, None, &Control::new())?, parse_rational("-2")?);
    let error = triangle.points(&t, false, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "the dilation t = -2 is negative");
    Ok(())
}
