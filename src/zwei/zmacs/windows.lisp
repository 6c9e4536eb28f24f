;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Dividing a ZMACS frame into windows.

(defvariable *one-window-default* :current :keyword
  "Which window C-X 1 keeps: :CURRENT, :OTHER, :UPPER or :LOWER.")

(defun shown-windows ()
  (or (send-if-handles *editor* :shown-windows) (send *editor* :visible-windows)))

(defun show-windows (windows &optional shares)
  (when *mini-buffer*
    (barf "The windows cannot be changed while the minibuffer is in use."))
  (unless (operation-handled-p *editor* :show-windows)
    (barf "This program arranges its own windows."))
  (send *editor* :show-windows windows shares)
  (unless (memq *window* windows)
    (make-window-current (first windows)))
  dis-text)

(defun window-after (windows &optional (count 1))
  (nth (mod (+ (or (find-position-in-list *window* windows) 0) count) (length windows)) windows))

(defun frame-windows (count)
  "The first COUNT windows of the frame, which are made if need be."
  (loop while (< (length (send *editor* :editor-windows)) count)
        do (send *editor* :add-window))
  (firstn count (send *editor* :editor-windows)))

(defun second-window ()
  "Shows two windows, unless there are several already. Returns the one that is not current."
  (unless (rest (shown-windows))
    (let ((windows (frame-windows 2)))
      (show-windows (if (memq *window* windows) windows (list (first windows) *window*)))))
  (window-after (shown-windows)))

(defcom com-two-windows "Shows two windows, and selects the other one." (km)
  (make-window-current (second-window))
  dis-text)

(defcom com-view-two-windows "Shows two windows, and stays in this one." (km)
  (second-window)
  dis-text)

(defcom com-other-window "Selects the next window down, or as many down as the argument says.
If only one is showing, shows the other in its place." (km)
  (let ((visible (append (shown-windows) (and *mini-buffer* (list *mini-buffer*)))))
    (cond ((rest visible) (make-window-current (window-after visible *numeric-arg*)))
          ((rest (send *editor* :editor-windows))
           (show-windows (list (window-after (send *editor* :editor-windows)))))
          (t (barf "There is only one window."))))
  dis-text)

(defcom com-one-window "Goes back to one window: this one if there is an argument, and else as a variable says." (km)
  (let ((windows (or (subset-not #'(lambda (window) (send (window-interval window) :get 'warnings-p)) (shown-windows))
                     (shown-windows))))
    (show-windows (list (if *numeric-arg-p*
                            *window*
                          (or (selectq *one-window-default*
                                (:other (first (remq *window* windows)))
                                (:upper (first windows))
                                (:lower (car (last windows)))
                                (otherwise (first (memq *window* windows))))
                              (first windows)))))))

(defun give-window-rows (window rows)
  "Makes WINDOW show ROWS rows, at the cost of the one under it."
  (let* ((windows (shown-windows))
         (other (or (second (memq window windows)) (second (memq window (reverse windows)))
                    (barf "There is only one window.")))
         (growth (* (nth-value 1 (window-rows window))
                    (- (max 1 (min rows (+ (window-rows window) (window-rows other) -2))) (window-rows window)))))
    (show-windows windows (loop for each in windows
                                collect (+ (tv:sheet-height each)
                                           (cond ((eq each window) growth) ((eq each other) (- growth)) (t 0)))))))

(defcom com-grow-window "Makes this window a line taller, or as many as the argument says." (km)
  (give-window-rows *window* (+ (window-rows *window*) *numeric-arg*)))

(defcom com-scroll-other-window "Scrolls the next window down, as C-V does this one." (km)
  (unless (rest (shown-windows))
    (barf "There is only one window."))
  (scroll-by-argument (window-after (shown-windows)) 1))

(defun show-above (start end)
  "Shows the text from START to END in an upper window of just its size, and selects the lower one."
  (destructuring-bind (upper lower) (frame-windows 2)
    (let ((interval *interval*)
          (place (copy-bp (point))))
      (show-windows (list upper lower) '(1 1))
      (send upper :set-interval (bp-interval start))
      (send lower :set-interval interval)
      (make-window-current lower)
      (move-point place)
      (redisplay)
      (give-window-rows upper (min (window-rows upper) (1+ (- (bp-line-number end) (bp-line-number start)))))
      (move-bp (window-point upper) start)
      (place-in-window upper start 0)))
  dis-text)

(defcom com-two-windows-showing-region "Keeps the region in view in an upper window, and selects a lower one." ()
  (with-region (start end)
    (setf (window-mark-p *window*) nil)
    (show-above start end)))

(defcom com-modified-two-windows
        "Shows something in the other window. B next is for a buffer, F a file, T a definition."
        ()
  (let ((show (selectq (ask-key "In the other window, show a Buffer, a File or a definition (T)?")
                (#/B (list 'select-buffer (read-buffer "Buffer:" (previous-buffer) t)))
                ((#/F #\c-f) (list 'find-file (read-file-name "Find file:")))
                ((#/T #/.) (list 'edit-definition (read-function-name "Edit definition:")))
                (otherwise (barf)))))
    (make-window-current (second-window))
    (apply #'funcall show))
  dis-text)

(defcom com-split-screen "Shows a window for each of the buffers chosen from a menu." ()
  (let* ((buffers (or (tv:multiple-menu-choose (mapcar #'(lambda (buffer) (cons (send buffer :name) buffer))
                                                       (buffer-history))
                                               "Buffers to show")
                      (barf)))
         (windows (if (≤ (length buffers) 8) (frame-windows (length buffers)) (barf "At most 8 windows fit."))))
    (mapc #'(lambda (window buffer) (send window :set-interval buffer)) windows buffers)
    (show-windows windows (make-list (length windows) :initial-element 1))))

(set-comtab *zmacs-comtab*
            '("C-X 1" com-one-window
              "C-X 2" com-two-windows
              "C-X 3" com-view-two-windows
              "C-X 4" com-modified-two-windows
              "C-X 8" com-two-windows-showing-region
              "C-X O" com-other-window
              "C-X ^" com-grow-window
              "C-M-V" com-scroll-other-window)
            '(com-split-screen))
