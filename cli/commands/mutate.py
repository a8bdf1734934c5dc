"""`blockpost mutate`: shows which wrong contacts the scenarios and proofs would miss."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import tr
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.progress import Progress
from ..shared.proving import ProofScanOption, proving, world_that_fits

if TYPE_CHECKING:
    from ...workbench.mutation.baseline import Baseline
    from ...workbench.mutation.mutants import Mutant
    from ...workbench.mutation.trial import Fate, Judgement, Trial
    from ...workbench.proof.subjects import Subject
    from ...workbench.scenarios.scenario import Scenario

HELP = tr(
    "Find the wrong contacts that the tests would miss.\n\n"
    "Remove and invert each contact in turn, and list what no scenario or invariant catches."
)
_ORIGINAL_S = 20 * 60  # for the claims with no mutation; one that is undecided can catch nothing


def command(
    config: ConfigArgument,
    scenarios: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SCENARIO",
            help=tr("The scenarios, as for 'test'. The default is a shipped system's own."),
        ),
    ] = None,
    scan: ProofScanOption = None,
    proofs: Annotated[
        bool, typer.Option(help=tr("Try the proofs on each mutant that the scenarios miss."))
    ] = True,
    proofs_only: Annotated[
        bool,
        typer.Option(
            "--proofs-only",
            help=tr("Play no scenario. Measure the proofs against the more permissive mutants."),
        ),
    ] = False,
    plan_only: Annotated[
        bool,
        typer.Option(
            "--plan-only",
            help=tr(
                "Play only the config's test plan, and check no invariant. Measure the plan "
                "against the mutants that can change an output."
            ),
        ),
    ] = False,
    world: Annotated[
        bool, typer.Option(help=tr("Also prove the claims about trains, in the system's world."))
    ] = True,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="COIL", help=tr("Only the contacts in this rung. May be repeated.")),
    ] = None,
    timeout: Annotated[
        str | None,
        typer.Option(
            metavar="1min",
            help=tr(
                "The time limit for each mutant's proofs. The default is 1min. "
                "With --proofs-only it is 2s of CPU time, for each search. "
                "With --plan-only it is 2s, for the comparison with the original."
            ),
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", file_okay=False, help=tr("Write scenarios that catch survivors.")
        ),
    ] = None,
    at_least: Annotated[
        float,
        typer.Option(
            metavar="PERCENT",
            min=0,
            max=100,
            help=tr(
                "Fail if a smaller percentage of the mutants is caught. With --proofs-only, these "
                "are the mutants that are more permissive in the world, if there is one."
            ),
        ),
    ] = 0,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.mutation import report
    from ...workbench.mutation.baseline import bare_plan, check_baseline, scenarios_for
    from ...workbench.mutation.trial import Trial
    from ...workbench.proof.subjects import load_subject, load_world_subject

    if proofs_only and (scenarios or not proofs):
        message = tr("it cannot be used with scenarios or with --no-proofs.")
        raise typer.BadParameter(message, param_hint="--proofs-only")
    if plan_only and (scenarios or proofs_only):
        message = tr("it cannot be used with scenarios or with --proofs-only.")
        raise typer.BadParameter(message, param_hint="--plan-only")
    usual = "2s" if proofs_only or plan_only else "1min"
    timeout_s = duration_ms(timeout or usual, "--timeout") / 1000
    scan_ms = None if scan is None else duration_ms(scan, "--scan")
    subject = load_subject(config, scan_ms)
    in_world, _ = world_that_fits(
        lambda: load_world_subject(config, subject) if proofs and world and not plan_only else None
    )
    subjects = [subject, in_world] if in_world else [subject]
    if plan_only:
        played = bare_plan(config)
    else:
        played = [] if proofs_only else scenarios_for(subject, config, scenarios or [])
    with proving() as progress:
        progress.doing = tr("the logic with no mutation")
        first_s = max(timeout_s, _ORIGINAL_S) if proofs_only or in_world else timeout_s
        claims_s = first_s if proofs and not plan_only else None
        baseline = check_baseline(subjects, played, claims_s, progress.show)
        if baseline.failed:
            progress.say(*report.baseline_failures(baseline, subjects))
            raise typer.Exit(status.FAILED)
        progress.say(*report.heading(baseline, subjects, len(played)))
        if proofs_only:
            caught, total = _by_proofs(subjects, baseline, only or [], timeout_s, out, progress)
        elif plan_only:
            compare_s = timeout_s if proofs else None
            caught, total = _by_plan(subject, played, only or [], compare_s, out, progress)
        else:
            good = baseline.good if proofs else None
            trial = Trial(subjects, played, good, timeout_s, progress.show)
            mutants = _chosen(trial.mutants(), only or [])
            caught, total = _by_tests(trial, subject, mutants, proofs, out, progress)
    if 100 * caught < at_least * total:
        raise typer.Exit(status.FAILED)


def _by_tests(
    trial: Trial,
    subject: Subject,
    mutants: list[Mutant],
    proofs: bool,
    out: Path | None,
    progress: Progress,
) -> tuple[int, int]:
    """Prints the survivors and the totals. Returns how many were caught, and of how many."""
    from ...workbench.mutation import report

    fates: Counter[Fate] = Counter()
    progress.say("")
    for number, mutant in enumerate(mutants, 1):
        progress.doing = tr("mutant {number} of {total}", number=number, total=len(mutants))
        progress.show()
        judgement = trial.judge(mutant)
        fates[judgement.fate] += 1
        if not judgement.fate.caught:
            _show(mutant, judgement, subject, out, progress)
    progress.say("", report.totals(fates, proofs=proofs))
    return report.caught_count(fates), len(mutants)


def _by_plan(
    subject: Subject,
    plan: list[Scenario],
    coils: list[str],
    timeout_s: float | None,
    out: Path | None,
    progress: Progress,
) -> tuple[int, int]:
    """Does the same for --plan-only. Without a time limit, every mutant counts."""
    from ...workbench.mutation import report
    from ...workbench.mutation.mutants import Mutator, mutants_in
    from ...workbench.mutation.plan_trial import judge_survivors, survivors_of
    from ...workbench.mutation.trial import Fate, Judgement

    mutants = _chosen(mutants_in(subject.config.files, [Mutator(plan[0].config.program)]), coils)
    survivors = []
    for number, (mutant, survives) in enumerate(survivors_of(plan, mutants, progress.show), 1):
        progress.doing = tr("mutant {number} of {total}", number=number, total=len(mutants))
        progress.show()
        if survives:
            survivors.append(mutant)
    fates = Counter({Fate.BY_SCENARIO: len(mutants) - len(survivors)})
    judged: Iterable[tuple[Mutant, Judgement]] = ((m, Judgement(Fate.SURVIVED)) for m in survivors)
    if timeout_s is not None:
        progress.doing = tr("the survivors")
        judged = judge_survivors(subject, survivors, timeout_s, progress.show)
    progress.say("")
    for mutant, judgement in judged:
        fates[judgement.fate] += 1
        _show(mutant, judgement, subject, out, progress)
    caught, total = report.caught_count(fates), len(mutants) - fates[Fate.HARMLESS]
    progress.say("", report.totals(fates, proofs=timeout_s is not None))
    progress.say(report.plan_total(caught, total))
    return caught, total


def _by_proofs(
    subjects: list[Subject],
    baseline: Baseline,
    coils: list[str],
    timeout_s: float,
    out: Path | None,
    progress: Progress,
) -> tuple[int, int]:
    """Does the same for --proofs-only, and returns the figure that --at-least applies to."""
    from ...workbench.mutation import proof_report as report
    from ...workbench.mutation.mutants import mutants_in
    from ...workbench.mutation.proof_trial import ProofTrial

    def on_wait(doing: str) -> None:
        progress.doing = doing
        progress.show()

    trial = ProofTrial(subjects, baseline.good, timeout_s, on_wait)
    mutants = _chosen(mutants_in(subjects[0].config.files, [trial.free.mutator]), coils)
    progress.say(report.compared_outputs(trial.free), "")
    cases = []
    for case in trial.judge(mutants):
        cases.append(case)
        if case.counts_against:
            progress.say(*report.survivor(case, trial, out))
    figures = report.figures(cases, in_world=trial.world is not None)
    progress.say("", *report.totals(cases, figures))
    return figures[0].caught, figures[0].total


def _chosen(mutants: list[Mutant], coils: list[str]) -> list[Mutant]:
    """Applies --only. It is a usage error if that leaves no mutant."""
    from ...workbench.mutation.mutants import chosen_mutants

    try:
        chosen = chosen_mutants(mutants, coils)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--only") from None
    if not chosen:
        raise typer.BadParameter(tr("its rungs have no contacts to change."), param_hint="CONFIG")
    return chosen


def _show(
    mutant: Mutant, judgement: Judgement, subject: Subject, out: Path | None, progress: Progress
) -> None:
    """Prints one survivor, and saves in `out` a scenario that catches it, if there is one."""
    from ...workbench.mutation import report

    saved = None
    if out and judgement.exposure:
        saved = report.save_catching_scenario(mutant, judgement.exposure, subject, out)
    progress.say(*report.survivor(mutant, judgement, saved))
