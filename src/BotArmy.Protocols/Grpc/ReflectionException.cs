using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>A server did not give its schema.</summary>
internal sealed class ReflectionException(StatusCode code, string cause)
    : Exception($"The server did not describe its methods ({cause}). Give -Proto, or turn on its reflection.")
{
    public bool NeedsLogin => code is StatusCode.Unauthenticated or StatusCode.PermissionDenied;
}
