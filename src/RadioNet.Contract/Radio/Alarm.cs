namespace RadioNet.Protocols;

/// <summary>An action that a radio will run once, unless it is cancelled first.</summary>
public sealed class Alarm
{
    private readonly IAlarmKeeper _keeper;
    private Action? _action;

    internal Alarm(Action action, IAlarmKeeper keeper)
    {
        _action = action;
        _keeper = keeper;
    }

    /// <summary>Whether it has neither run nor been cancelled.</summary>
    public bool IsPending => _action is not null;

    /// <summary>Keeps the action from running. Does nothing if it has run.</summary>
    public void Cancel()
    {
        _action = null;
        _keeper.NoteCancelled();
    }

    internal void Fire()
    {
        var action = _action;
        _action = null;
        action?.Invoke();
    }
}
