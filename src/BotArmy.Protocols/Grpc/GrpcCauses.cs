using BotArmy.Protocols.Http.Messages;
using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>Words a call's status.</summary>
internal static class GrpcCauses
{
    public static string LabelOf(StatusCode code) => $"gRPC {code}";

    /// <summary>Why the call never got the server's own status; or null if it did, or ran out of time.</summary>
    public static string? OfNetwork(Status status, IRun run) =>
        status is { DebugException: { } fault, StatusCode: not StatusCode.DeadlineExceeded }
            ? FailureCauses.Of(fault, run) ?? Wording.OneLine(fault.Message)
            : status.Detail?.StartsWith("Bad gRPC response", StringComparison.Ordinal) == true
                ? status.Detail.TrimEnd('.')
                : null;

    /// <summary>As .NET, or the specification, or the wire spells it: NotFound, NOT_FOUND or 5.</summary>
    public static StatusCode Parse(string status) =>
        Enum.TryParse<StatusCode>(status.Replace("_", ""), ignoreCase: true, out var code) && Enum.IsDefined(code)
            ? code
            : throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"'{status}' is no gRPC status. Give one of {string.Join(", ", Enum.GetNames<StatusCode>())}.");
}
