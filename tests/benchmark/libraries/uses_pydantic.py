from pydantic import BaseModel, Field, field_validator

class Order(BaseModel):
    item: str
    count: int = Field(default=1, gt=0)

    @field_validator("item")
    @classmethod
    def strip(cls, value: str) -> str:
        return value.strip()

order = Order.model_validate({"item": "tea"})
reveal_type(order.model_dump())
order.model_dump_json(indent="two")  # planted
