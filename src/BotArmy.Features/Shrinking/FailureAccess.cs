namespace BotArmy.Features.Shrinking;

/// <summary>The members of a failure that its cmdlet uses, and users must not come to rely on.</summary>
public static class FailureAccess
{
    extension(BtFailure failure)
    {
        public bool SkippedWaits => failure.Walk.SkippedWaits;

        public bool SawFailedPass => failure.SawFailedPass;

        public void SetScripts(string replay, string pesterTest)
        {
            failure.Replay = replay;
            failure.PesterTest = pesterTest;
        }
    }
}
