using System.Reflection;
using Xunit.Sdk;

namespace BotArmy.Protocols.Tests.Http.Conformance;

/// <summary>A row of a theory, run once for each <see cref="Way"/>, which comes before the row's own values.</summary>
public sealed class EachWayAttribute(params object[] row) : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        Enum.GetValues<Way>().Select(way => (object[])[way, .. row]);
}
