using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace BotArmy.Tests.Services;

public sealed class Product
{
    public int Id { get; set; }

    [Required]
    [StringLength(20, MinimumLength = 3)]
    public required string Name { get; set; }

    [RegularExpression("^[A-Z]{3}-[0-9]{2,4}$")]
    public string? Code { get; set; }

    [Range(0.5, 99.5)]
    public required double Price { get; set; }

    [EmailAddress]
    public string? SupplierEmail { get; set; }
}

/// <summary>As Visual Studio scaffolds one. Product 1 is somebody else's.</summary>
[ApiController]
[Route("api/[controller]")]
public sealed class ProductsController : ControllerBase
{
    private static int last = 1;

    internal static ConcurrentDictionary<int, Product> All { get; } =
        new() { [1] = new() { Id = 1, Name = "Not yours", Price = 1 } };

    [HttpGet]
    public ActionResult<IEnumerable<Product>> List() => Ok(All.Values.Take(20));

    [HttpGet("{id}")]
    public ActionResult<Product> Get(int id) => All.TryGetValue(id, out var product) ? product : NotFound();

    [HttpPost]
    [ProducesResponseType<Product>(StatusCodes.Status201Created)]
    public ActionResult<Product> Add(Product product)
    {
        product.Id = product.Id == 0 ? Interlocked.Increment(ref last) : product.Id;
        All[product.Id] = product;
        Counts.Add("left");
        return CreatedAtAction(nameof(Get), new { id = product.Id }, product);
    }

    [HttpPut("{id}")]
    [ProducesResponseType(StatusCodes.Status204NoContent)]
    public IActionResult Change(int id, Product product)
    {
        Counts.Add(id == 1 ? "trespasses" : null);
        All[id] = product;
        return id == product.Id ? NoContent() : BadRequest();
    }

    [HttpDelete("{id}")]
    [ProducesResponseType(StatusCodes.Status204NoContent)]
    public IActionResult Remove(int id)
    {
        Counts.Add(id == 1 ? "trespasses" : null);
        Counts.Add("left", -1);
        return All.TryRemove(id, out _) ? NoContent() : NotFound();
    }
}
