"""`blockpost check`: finds the mistakes in a config, without connecting to a device."""

from __future__ import annotations

from ...runtime.messages import tr
from ..shared.offline_check import check_config
from ..shared.options import ConfigArgument, LanguageOption, WiringOption

HELP = tr("Find every mistake that can be found offline.")


def command(
    config: ConfigArgument, wiring: WiringOption = None, lang: LanguageOption = None
) -> None:
    check_config(config, wiring)
