namespace BotArmy.Protocols.Tests.Http.Conformance;

/// <summary>The ways in which a request can travel. Each must behave as the others do.</summary>
public enum Way
{
    Lean,
    Blocking,
    General,

    /// <summary>The lean transport, on the sockets of systems other than Linux.</summary>
    Portable,
}
