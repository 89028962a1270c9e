"""An extension of the Jupyter server: a saved widget is its picture, and a line on how to wake it.

A notebook that names a widget of an earlier kernel shows "model not found". JupyterLab can store
the widgets' state instead, but it forgets that at the first save after a restart.
"""

from html import escape
from typing import Any

VIEW = "application/vnd.jupyter.widget-view+json"
WAKE = "This widget is asleep. To wake it, choose Run ▸ Run All Cells."


def put_to_sleep(model: dict[str, Any], **_: Any) -> None:
    """Change the course's widgets in a notebook that is about to be written. Leave all others."""
    if model.get("type") != "notebook":
        return
    for cell in (model.get("content") or {}).get("cells", []):
        outputs = cell.get("outputs", [])
        for place, output in reversed(list(enumerate(outputs))):
            metadata = output.get("metadata", {})
            ours = metadata.get("image/png", {}).get("widget") or metadata.get("tolkit") == "widget"
            if ours and output["data"].pop(VIEW, None):
                outputs.insert(place + 1, _notice(output["data"]))


def _notice(still: dict[str, Any]) -> dict[str, Any]:
    sentence = "".join(still.get("text/plain", "")) if "image/png" in still else ""
    words = escape(sentence).replace("$", "<span>$</span>")
    data = {"text/plain": f"{sentence}\n{WAKE}", "text/html": f"<p>{words}<br><b>{WAKE}</b></p>"}
    return {"output_type": "display_data", "data": data, "metadata": {}}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(put_to_sleep)
