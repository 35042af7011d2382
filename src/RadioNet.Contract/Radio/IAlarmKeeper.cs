namespace RadioNet.Protocols;

/// <summary>What holds pending alarms. It is told of a cancellation, so it need not look at them after every interrupt.</summary>
internal interface IAlarmKeeper
{
    void NoteCancelled();
}
