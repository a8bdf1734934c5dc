from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.config.library import SHIPPED
from ...runtime.messages.errors import InputError, choices
from ...runtime.reading.durations import format_duration
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.progress import Progress
from .verify import ScanOption, proving

if TYPE_CHECKING:
    from ...workbench.mutation.mutants import Mutant
    from ...workbench.mutation.trial import Judgement
    from ...workbench.proof.prover import Outcome, Subject
    from ...workbench.scenarios.files import Scenario


def command(
    config: ConfigArgument,
    scenarios: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SCENARIO", help="As for 'test'. The default is a shipped system's own."
        ),
    ] = None,
    scan: ScanOption = None,
    proofs: Annotated[bool, typer.Option(help="Prove what the scenarios miss.")] = True,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="COIL", help="Only the contacts in this rung. May be repeated."),
    ] = None,
    timeout: Annotated[
        str, typer.Option(metavar="1min", help="For each mutant's proofs.")
    ] = "1min",
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help="Write scenarios that catch survivors."),
    ] = None,
    at_least: Annotated[
        float, typer.Option(metavar="PERCENT", min=0, max=100, help="Fail if fewer are caught.")
    ] = 0,
    lang: LanguageOption = None,
) -> None:
    """Remove and invert each contact in turn, and list what no scenario or invariant catches."""
    from ...workbench.mutation.trial import Fate, Trial
    from ...workbench.proof.prover import load_subject

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    subject = load_subject(config, None if scan is None else duration_ms(scan, "--scan"))
    played = _scenarios(scenarios or [], config, subject)
    with proving() as progress:
        known = _baseline(subject, played, timeout_s if proofs else None, progress)
        trial = Trial(subject, played, known, timeout_s, progress.show)
        mutants = _chosen(trial.mutants(), only or [])
        fates: Counter[Fate] = Counter()
        for number, mutant in enumerate(mutants, 1):
            progress.doing = f"mutant {number} of {len(mutants)}"
            progress.show()
            judgement = trial.judge(mutant)
            fates[judgement.fate] += 1
            if not judgement.fate.caught:
                progress.say(str(mutant), *_explained(mutant, judgement, subject, out))
    caught = fates[Fate.BY_SCENARIO] + fates[Fate.BY_PROOF]
    print(
        f"\n{caught} of {len(mutants)} mutants caught ({1000 * caught // len(mutants) / 10}%): "
        f"{fates[Fate.BY_SCENARIO]} by scenarios, {fates[Fate.BY_PROOF]} by proofs. "
        f"{len(mutants) - caught} survived"
        + (f"; {fates[Fate.HARMLESS]} of them can change no output." if proofs else ".")
    )
    if 100 * caught < at_least * len(mutants):
        raise typer.Exit(status.FAILED)


def _scenarios(given: list[str], config: str, subject: Subject) -> list[Scenario]:
    """Each keeps its own config and options if that runs this logic. Otherwise it takes CONFIG."""
    from ...workbench.scenarios.files import load_scenarios, shipped_scenarios

    logic = subject.config.files[0].resolve()
    if not given:
        folder = shipped_scenarios().get(logic.stem) if logic.is_relative_to(SHIPPED) else None
        return load_scenarios([folder]) if folder else []
    try:
        own = load_scenarios(given)
    except InputError:
        own = []
    ours = [each for each in own if logic in map(Path.resolve, each.config.files)]
    return ours or load_scenarios(given, config)


def _baseline(
    subject: Subject, scenarios: list[Scenario], timeout_s: float | None, progress: Progress
) -> list[Outcome] | None:
    """What fails with no mutation would seem to catch every mutant."""
    from ...workbench.proof.prover import prove
    from ...workbench.scenarios.player import play

    progress.doing = "the logic as it stands"
    failures = [failure for each in scenarios if (failure := play(each, quick=True).failure)]
    outcomes = (
        prove(subject.program, timeout_s=timeout_s, on_wait=progress.show) if timeout_s else []
    )
    failures += [f"{verdict}: {claim.title}" for claim, verdict, _ in outcomes if verdict.bad]
    if failures:
        progress.say(*failures, "These fail with no mutation. Mend them first.")
        raise typer.Exit(status.FAILED)
    good = [outcome for outcome in outcomes if outcome.verdict.good]
    period = format_duration(subject.program.period_ms)
    progress.say(
        *(f"Left out, as undecided: {each.claim.title}" for each in outcomes if each not in good),
        f"Scenarios: {len(scenarios)}. Invariants and reachable states: {len(good)}"
        + (f", at a {period} scan." if good else "."),
        "",
    )
    return good if timeout_s else None


def _chosen(mutants: list[Mutant], coils: list[str]) -> list[Mutant]:
    known = dict.fromkeys(mutant.coil for mutant in mutants)
    for coil in coils:
        if coil not in known:
            message = f"no rung named '{coil}' has contacts.{choices(coil, known)}"
            raise typer.BadParameter(message, param_hint="--only")
    if not mutants:
        raise typer.BadParameter("its rungs have no contacts to change.", param_hint="CONFIG")
    return [mutant for mutant in mutants if not coils or mutant.coil in coils]


def _explained(
    mutant: Mutant, judgement: Judgement, subject: Subject, out: Path | None
) -> list[str]:
    from ...workbench.mutation.trial import Fate
    from ...workbench.proof.scenario_writer import save, scenario_text

    notes = ["a proof ran out of time"] if judgement.undecided else []
    if judgement.fate is Fate.HARMLESS:
        notes.append("proved: no inputs can make an output differ")
    if judgement.exposure:
        run, expected = judgement.exposure
        notes.append(f"it can show at {', '.join(point.name for point in expected)}")
        if out:
            name = f"{mutant.coil}: {mutant.contact} is not {mutant.change}"
            doc = "Found by blockpost mutate. Check that what it expects is what you want."
            text = scenario_text(subject, run, name, doc, out, expected)
            notes.append(f"a scenario that catches it: {save(text, name, out)}")
    return [f"    {note}" for note in notes]
