"""awlsim, an S7 simulator that shares no code with ours, on a clock that the caller sets."""

from awlsim.core.main import AwlSim  # isort: skip  (its modules load only in this order)
from awlsim.awlcompiler import AwlParser
from awlsim.core.cpu import S7CPU


class _SteppedCpu(S7CPU):
    now_TIME = 0  # the milliseconds that its IEC timers read


class Awl:
    def __init__(self, source, memory_bytes=128):
        self._simulator = AwlSim()
        self.cpu = self._simulator.getCPU()
        self.cpu.__class__ = _SteppedCpu
        specs = self.cpu.getSpecs()
        specs.setNrInputs(memory_bytes)
        specs.setNrOutputs(memory_bytes)
        parser = AwlParser()
        parser.parseText(source)
        self._simulator.load(parser.getParseTree())
        self._simulator.build()
        self._simulator.startup()

    def scan(self, time_ms, inputs):
        """Takes the input image, and returns the output image."""
        self.cpu.now_TIME = time_ms
        self.cpu.storeInputRange(0, inputs)
        self._simulator.runCycle()
        return self.cpu.fetchOutputRange(0, len(inputs))


def timer_call(block, number, condition, preset_ms, coil):
    """The call of an IEC timer, and the data block that it needs."""
    arguments = f"IN := {condition},\nPT := T#{preset_ms}MS,\nQ := {coil},"
    call = f"CALL SFB {block}, DB {number} (\n{arguments}\n)\n"
    return call, f"DATA_BLOCK DB {number}\nSFB {block}\nBEGIN\nEND_DATA_BLOCK\n"


def main_block(body, data_blocks):
    return f"{''.join(data_blocks)}ORGANIZATION_BLOCK OB 1\nBEGIN\n{body}END_ORGANIZATION_BLOCK\n"
