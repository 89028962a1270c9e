"""A button that takes a file to the kernel in pieces. A server drops any one large message."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ..files.source import MAX_BYTES


class Upload(anywidget.AnyWidget):
    """`value` is as for ipywidgets' FileUpload. `begun(name, size)` hears of each attempt."""

    _esm = Path(__file__).with_name("upload.js").read_text(encoding="utf-8")
    value = traitlets.Any(())

    def __init__(self, begun: Callable[[str, int], object]) -> None:
        super().__init__()
        self._begun, self._ticket, self._content = begun, "", bytearray()
        self.on_msg(self._receive)

    def _receive(self, _: Any, message: dict[str, Any], buffers: Any) -> None:
        """The first message of a file has no bytes. Each answer asks for the next piece."""
        ticket, size = message["ticket"], message["size"]
        if not buffers:
            self._ticket, self._content = ticket, bytearray()
            self._begun(message["name"], size)
        if ticket != self._ticket or size > MAX_BYTES:
            return self.send({"ticket": ticket, "next": None})  # type: ignore[no-any-return]
        self._content += b"".join(buffers)
        received = len(self._content)
        self.send({"ticket": ticket, "next": received if received < size else None})
        if received >= size:
            content, self._content = bytes(self._content), bytearray()
            self.value = [{"name": message["name"], "content": content}]
        return None
