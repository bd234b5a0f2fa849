package org.hoursleft.simulator.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** A serial port of this computer, at 8N1 with no flow control, for a null-modem cable. */
final class RealPort implements Port {
  private final String device;
  private final SerialPort serial;

  private RealPort(String device, SerialPort serial) {
    this.device = device;
    this.serial = serial;
  }

  static RealPort open(String device, int baud) throws IOException {
    SerialPort serial;
    try {
      serial = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("no such serial port", e);
    }
    serial.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    serial.setComPortTimeouts(SerialPort.TIMEOUT_WRITE_BLOCKING, 0, 0);
    if (!serial.openPort(0)) {
      throw new IOException(
          "cannot open it as a serial port (error "
              + serial.getLastErrorCode()
              + "); is it in use, or are you not in the group dialout?");
    }
    return new RealPort(device, serial);
  }

  @Override
  public String address() {
    return device;
  }

  /** Polls, because the library's own time-outs come in steps of 100 ms. */
  @Override
  public int read(byte[] into, int timeoutMillis) {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    int waiting;
    while ((waiting = serial.bytesAvailable()) == 0 && System.nanoTime() < deadline) {
      LockSupport.parkNanos(1_000_000);
    }
    return waiting <= 0 ? waiting : serial.readBytes(into, Math.min(waiting, into.length));
  }

  /** With no flow control the line always takes the bytes, at its baud rate. */
  @Override
  public int offer(byte[] bytes, int offset, int length, int timeoutMillis) throws IOException {
    int written = serial.writeBytes(bytes, length, offset);
    if (written < 0) {
      throw new IOException(device + " has gone");
    }
    return written;
  }

  @Override
  public boolean awaitDrained(int timeoutMillis) {
    return true;
  }

  @Override
  public void close() {
    serial.closePort();
  }
}
