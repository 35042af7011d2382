using RadioNet.Protocols;

namespace RadioNet.World.Radios;

/// <summary>A protocol's handler for one kind of message. Unlike a closure, it adds no objects to every radio.</summary>
internal readonly struct Listener(ulong kind, Delegate handler, Action<Delegate, ReceivedFrame> call)
{
    public static Listener For<TMessage>(ulong kind, Action<Reception<TMessage>> handler)
        where TMessage : unmanaged =>
        new(kind, handler, static (target, frame) => ((Action<Reception<TMessage>>)target)(frame.As<TMessage>()));

    /// <summary>Calls the handler if the frame is of its kind.</summary>
    public void Offer(ReceivedFrame frame)
    {
        if (frame.Frame.MessageKind == kind)
        {
            call(handler, frame);
        }
    }
}
