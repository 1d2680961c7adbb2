using System.Runtime.CompilerServices;
using BotArmy.Protocols.Pooling;

namespace BotArmy.Protocols.Tests.Pooling;

public class PooledTaskBuilderTests
{
    private static readonly AsyncLocal<int> Flowing = new();

    [Fact]
    public async Task Calls_that_overlap_keep_their_own_results_faults_and_contexts()
    {
        var calls = Enumerable.Range(0, 200).Select(caller => Task.Run(async () =>
        {
            Flowing.Value = caller;
            for (var turn = 0; turn < 50; turn++)
            {
                if (turn % 7 == 0)
                {
                    var fault = await Assert.ThrowsAsync<ArgumentException>(async () => await AddAsync(-1, turn % 3));
                    Assert.Equal($"{caller}", fault.Message);
                }

                Assert.Equal(caller + turn, await AddAsync(turn, turn % 3));
                Assert.Equal(caller, Flowing.Value);
            }
        }));

        await Task.WhenAll(calls);
    }

    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    private static async ValueTask<int> AddAsync(int number, int waits)
    {
        for (; waits > 0; waits--)
        {
            await Task.Yield();
        }

        return number < 0 ? throw new ArgumentException($"{Flowing.Value}") : Flowing.Value += number;
    }
}
