using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;

namespace BotArmy.Tests.Services;

[JsonConverter(typeof(JsonStringEnumConverter<Speed>))]
public enum Speed
{
    Slow,
    Fast,
}

[JsonDerivedType(typeof(Card), "card")]
[JsonDerivedType(typeof(Cash), "cash")]
public abstract record Payment;

public sealed record Card([property: RegularExpression(@"^\d{4}-\d{4}$")] string Number) : Payment;

public sealed record Cash(decimal Amount) : Payment;

public sealed record Line(int ProductId, [property: Range(1, 5)] int Count);

public sealed record Gift(string Text, Gift? Inside = null);

public sealed record OrderInput(
    [property: MinLength(1)] Line[] Lines, Speed Speed, DateOnly Due, Payment Payment, Gift? Gift = null);

public sealed record Order(Guid Id, OrderInput Content, DateTime Placed);

/// <summary>A minimal API, whose orders refer to the products of a controller.</summary>
internal static class Orders
{
    private static readonly ConcurrentDictionary<Guid, Order> All = [];

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/orders", (Speed? speed, [Range(1, 50)] int take = 20) =>
            All.Values.Where(order => speed is null || order.Content.Speed == speed).Take(take));
        api.MapPost("/orders", Results<Created<Order>, BadRequest> (OrderInput input) =>
        {
            if (!input.Lines.All(line => ProductsController.All.ContainsKey(line.ProductId)))
            {
                return TypedResults.BadRequest();
            }

            var order = new Order(Guid.NewGuid(), input, new DateTime(2026, 1, 2));
            All[order.Id] = order;
            Counts.Add("left");
            return TypedResults.Created($"/api/orders/{order.Id}", order);
        });
        api.MapGet("/orders/{orderId:guid}", Results<Ok<Order>, NotFound> (Guid orderId) =>
            All.TryGetValue(orderId, out var order) ? TypedResults.Ok(order) : TypedResults.NotFound());
        api.MapDelete("/orders/{orderId:guid}", (Guid orderId) =>
        {
            Counts.Add("left", All.TryRemove(orderId, out _) ? -1 : 0);
            return TypedResults.NoContent();
        });
    }
}
