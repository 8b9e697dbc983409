from typing import Annotated
import typer

app = typer.Typer()

@app.command()
def greet(name: str, times: Annotated[int, typer.Option(help="How often")] = 1) -> None:
    typer.echo(name * times)
    raise typer.Exit(code="0")  # planted

reveal_type(app.registered_commands)
