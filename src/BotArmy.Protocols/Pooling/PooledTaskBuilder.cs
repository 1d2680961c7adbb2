using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Threading.Tasks.Sources;

namespace BotArmy.Protocols.Pooling;

/// <summary>
/// Keeps the state of an async ValueTask method in a <see cref="Pool{T}"/>. .NET's own pooling builder keeps one for
/// each thread and core, which is no help to a method that starts on a worker and ends on a socket's thread.
/// </summary>
[SuppressMessage("Design", "CA1000", Justification = "The compiler asks for this shape.")]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler asks for this shape.")]
public struct PooledTaskBuilder<T>
{
    private Box? box;
    private ValueTask<T> ended;

    public readonly ValueTask<T> Task => box is null ? ended : new(box, box.Source.Version);

    public static PooledTaskBuilder<T> Create() => default;

    public readonly void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => AsyncIteratorMethodBuilder.Create().MoveNext(ref machine);

    public readonly void SetStateMachine(IAsyncStateMachine machine) => throw new NotSupportedException();

    [SuppressMessage("Reliability", "CA2012", Justification = "It is the method's own result.")]
    public void SetResult(T result)
    {
        if (box is null)
        {
            ended = new(result);
        }
        else
        {
            box.Source.SetResult(result);
        }
    }

    [SuppressMessage("Reliability", "CA2012", Justification = "It is the method's own result.")]
    public void SetException(Exception fault)
    {
        if (box is null)
        {
            ended = ValueTask.FromException<T>(fault);
        }
        else
        {
            box.Source.SetException(fault);
        }
    }

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => awaiter.OnCompleted(Suspend(ref machine));

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => awaiter.UnsafeOnCompleted(Suspend(ref machine));

    private Action Suspend<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        if (box is null)
        {
            // The builder is part of the machine, so it must have its box before the machine is copied.
            var taken = Box<TMachine>.Spare.Take() ?? new();
            box = taken;
            taken.Machine = machine;
        }

        box.Context = ExecutionContext.Capture();
        return box.Resume;
    }

    private abstract class Box : IValueTaskSource<T>
    {
        public ManualResetValueTaskSourceCore<T> Source;

        protected Box() => Resume = MoveNext;

        public Action Resume { get; }

        public ExecutionContext? Context { get; set; }

        public T GetResult(short token)
        {
            try
            {
                return Source.GetResult(token);
            }
            finally
            {
                Source.Reset();
                Context = null;
                Release();
            }
        }

        public ValueTaskSourceStatus GetStatus(short token) => Source.GetStatus(token);

        public void OnCompleted(
            Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
            Source.OnCompleted(continuation, state, token, flags);

        protected abstract void MoveNext();

        protected abstract void Release();
    }

    private sealed class Box<TMachine> : Box
        where TMachine : IAsyncStateMachine
    {
        public static readonly Pool<Box<TMachine>> Spare = new();

        public TMachine? Machine;

        protected override void MoveNext()
        {
            if (Context is null)
            {
                Machine!.MoveNext();
            }
            else
            {
                ExecutionContext.Run(Context, static self => ((Box<TMachine>)self!).Machine!.MoveNext(), this);
            }
        }

        protected override void Release()
        {
            Machine = default;
            Spare.Return(this);
        }
    }
}
