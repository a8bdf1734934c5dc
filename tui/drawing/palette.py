"""The panel's colours, as Rich styles. Red, yellow and green are used only for states."""

GROUND = "#10151b"
RAISED = "#1b232d"
GUIDANCE = "#14273b"
KEYCAP = "#34414f"
CURSOR = "#2b4a6b"
ALARM_GROUND = "#c62f28"
FORCED_GROUND = "#b0389f"

TEXT = "#d3dae2"
BRIGHT = "bold #ffffff"
QUIET = "#8896a5"
FAINT = "#4d5a68"
ACCENT = "#6cb6ff"
LIVE = "#56d4dd"  # current flows, or a relay is up

RED = "#ff5a52"
YELLOW = "#ffd23f"
GREEN = "#3fdc7b"
WHITE = "#f5f7fa"
LAMPS = {"red": RED, "yellow": YELLOW, "green": GREEN, "white": WHITE}

KEY = f"bold #ffffff on {KEYCAP}"
HINTED = f"bold {GROUND} on {ACCENT}"
DOWN = f"bold {GROUND} on {WHITE}"
ALARM = f"bold #ffffff on {ALARM_GROUND}"
FORCED = f"bold #ffffff on {FORCED_GROUND}"
