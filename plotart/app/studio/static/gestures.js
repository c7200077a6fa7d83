// Dragging, pinching and the wheel.

export function follow(view) {
  const { canvas } = view;
  const pointers = new Map();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointermove = ({ pointerId, offsetX: x, offsetY: y }) => {
    const was = pointers.get(pointerId);
    if (!was) return;
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const [now, before] = [[x, y], was].map(([u, v]) => Math.hypot(u - other[0], v - other[1]));
      view.zoom(now / before || 1, ...other);
    } else {
      view.pan(x - was[0], y - was[1]);
    }
    pointers.set(pointerId, [x, y]);
  };
  canvas.ondblclick = () => view.fit();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
  }, { passive: false });
}
