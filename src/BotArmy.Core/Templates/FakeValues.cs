using Bogus;
using BotArmy.Core.Randomness;

namespace BotArmy.Core.Templates;

/// <summary>The {{$fake.name}} placeholders. No other type names Bogus, so it loads only for them.</summary>
internal static class FakeValues
{
    // RFC 2606 keeps these free, so no mail reaches a person.
    private static readonly string[] Domains = ["example.com", "example.net", "example.org"];

    private static readonly Dictionary<string, Func<Faker, string>> Makers = new(StringComparer.OrdinalIgnoreCase)
    {
        ["name"] = faker => $"{faker.Name.FirstName()} {faker.Name.LastName()}",
        ["firstName"] = faker => faker.Name.FirstName(),
        ["lastName"] = faker => faker.Name.LastName(),
        ["userName"] = UserName,
        ["email"] = faker => $"{UserName(faker)}@{faker.PickRandom(Domains)}",

        // North America keeps 555-0100 to 555-0199 for fiction.
        ["phone"] = faker => faker.Random.Replace("202-555-01##"),
        ["address"] = faker => $"{faker.Address.StreetAddress()}, {faker.Address.City()}, "
            + $"{faker.Address.StateAbbr()} {faker.Address.ZipCode("#####")}",
        ["street"] = faker => faker.Address.StreetAddress(),
        ["city"] = faker => faker.Address.City(),
        ["state"] = faker => faker.Address.State(),
        ["zipCode"] = faker => faker.Address.ZipCode("#####"),
        ["country"] = faker => faker.Address.Country(),
        ["company"] = faker => faker.Company.CompanyName(),
        ["word"] = faker => faker.Lorem.Word(),
        ["sentence"] = faker => faker.Lorem.Sentence(),
        ["paragraph"] = faker => faker.Lorem.Paragraph(),
    };

    // One takes tens of kilobytes, so bots share it, and seed it for each value.
    [ThreadStatic]
    private static Faker? shared;

    public static IEnumerable<string> Names => Makers.Keys;

    /// <returns>What makes the value from a seed, or null if there is no such value.</returns>
    public static Func<ulong, string>? Find(string name) => !Makers.TryGetValue(name, out var make) ? null : seed =>
    {
        var faker = shared ??= new Faker("en");
        faker.Random = new BotRandomizer(seed);
        return make(faker);
    };

    /// <summary>The number keeps the thousands of accounts that an army registers apart.</summary>
    private static string UserName(Faker faker) => FormattableString.Invariant(
        $"{Plain(faker.Name.FirstName())}.{Plain(faker.Name.LastName())}{faker.Random.Int(100_000, 999_999)}");

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToLowerInvariant();

    /// <summary>Bogus takes a seed of 31 bits, with which 50,000 values would already hold a repeat.</summary>
    private sealed class BotRandomizer : Randomizer
    {
        public BotRandomizer(ulong seed) => localSeed = new SeededRandom(new RandomStream((long)seed, 0, 0));
    }
}
