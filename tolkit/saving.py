"""An extension of the Jupyter server: a saved widget is its picture, and a line on how to wake it.

A notebook that names a widget of an earlier kernel shows "model not found". JupyterLab can store
the widgets' state instead, but it forgets that at the first save after a restart.
"""

from html import escape
from inspect import isawaitable
from typing import Any

VIEW = "application/vnd.jupyter.widget-view+json"
WAKE = "This widget is asleep. To wake it, choose Run ▸ Run All Cells."


def put_to_sleep(model: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Change the course's widgets in a notebook that is being written or read. Leave all others."""
    if model.get("type") != "notebook":
        return model
    for cell in (model.get("content") or {}).get("cells", []):
        outputs = cell.get("outputs", [])
        for place, output in reversed(list(enumerate(outputs))):
            metadata = output.get("metadata", {})
            ours = metadata.get("image/png", {}).get("widget") or metadata.get("tolkit") == "widget"
            if ours and output["data"].pop(VIEW, None):
                outputs.insert(place + 1, _notice(output["data"]))
    return model


def _notice(still: dict[str, Any]) -> dict[str, Any]:
    sentence = "".join(still.get("text/plain", "")) if "image/png" in still else ""
    words = escape(sentence).replace("$", "<span>$</span>")
    data = {"text/plain": f"{sentence}\n{WAKE}", "text/html": f"<p>{words}<br><b>{WAKE}</b></p>"}
    return {"output_type": "display_data", "data": data, "metadata": {}}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    manager, read = server.contents_manager, server.contents_manager.get

    async def later(model: Any) -> dict[str, Any]:
        return put_to_sleep(await model)

    def get(*args: Any, **options: Any) -> Any:
        model = read(*args, **options)
        return later(model) if isawaitable(model) else put_to_sleep(model)

    manager.register_pre_save_hook(put_to_sleep)
    manager.get = get  # For notebooks that were saved without this extension. It has no hook.
