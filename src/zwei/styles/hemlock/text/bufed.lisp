;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Bufed mode: the list of buffers, as a buffer.

(defstylevariable *hemlock-virtual-buffer-deletion* t :boolean
  "Whether Bufed Delete only flags a buffer, for Bufed Expunge or Bufed Quit to delete.")
(defstylevariable *hemlock-bufed-delete-confirm* t :boolean
  "Whether Bufed asks before it deletes buffers.")

(defstylemode hemlock-bufed-mode "Bufed" "Each line is a buffer, which keys select, save or delete."
  :major t)

(defflavor hemlock-bufed-buffer () (listing-buffer))

(defmethod (hemlock-bufed-buffer :entry-line) (request)
  (let ((buffer (request-buffer request)))
    (format nil "~:[ ~;D~]~:[ ~;*~] ~32A ~@[~A~]" (request-kill-p request) (send buffer :unsaved-p)
            (style-buffer-name buffer) (and (send buffer :pathname) (file-title (send buffer :pathname))))))

(defmethod (hemlock-bufed-buffer :revert) ()
  "Lists the buffers anew. They keep their flags."
  (setq heading "   Buffer                           File"
        entries (loop for buffer in (remq self *zmacs-buffer-list*)
                      collect (or (find buffer entries :key #'(lambda (request) (request-buffer request)))
                                  (make-request buffer buffer))))
  (send self :render))

(defstylecom hemlock-bufed ("C-X C-M-B") "Lists the buffers in a buffer, where keys select, save and delete them." ()
  (let ((listing (special-buffer "Bufed" 'hemlock-bufed-mode 'hemlock-bufed-buffer)))
    (send listing :revert)
    (select-buffer listing)))

(defstylecom hemlock-bufed-help ("Bufed: ?") "Lists the keys of Bufed mode." (km)
  (hemlock-describe-mode-keys 'hemlock-bufed-mode))

(defun hemlock-bufed-listing ()
  (if (typep *interval* 'hemlock-bufed-buffer) *interval* (barf "This is not the Bufed buffer.")))

(defun hemlock-listed-buffer ()
  (hemlock-bufed-listing)
  (first (or (memq (request-buffer (current-entry)) *zmacs-buffer-list*) (barf "That buffer has been deleted."))))

(defun hemlock-delete-listed-buffers (buffers)
  (when (and buffers (or (not *hemlock-bufed-delete-confirm*) (ask-y-or-n "Delete ~D buffer~:P?" (length buffers))))
    (dolist (buffer buffers)
      (when (and (send buffer :unsaved-p) (ask-y-or-n "~A is modified.  Save it first?" (style-buffer-name buffer)))
        (hemlock-save-buffer buffer))
      (remove-buffer buffer)))
  (send *interval* :revert)
  dis-text)

(defstylecom hemlock-bufed-delete ("Bufed: C-D" "Bufed: C-Sh-D" "Bufed: D" "Bufed: d")
  "Flags this buffer for deletion; or without Virtual Buffer Deletion, deletes it." ()
  (let ((buffer (hemlock-listed-buffer)))
    (if *hemlock-virtual-buffer-deletion*
        (change-entries #'(lambda (request) (setf (request-kill-p request) t)))
      (hemlock-delete-listed-buffers (list buffer)))))

(defstylecom hemlock-bufed-undelete ("Bufed: U" "Bufed: u") "Takes the flag off this buffer." ()
  (hemlock-bufed-listing)
  (change-entries #'cancel-request))

(defstylecom hemlock-bufed-expunge ("Bufed: !") "Deletes the flagged buffers, after asking." ()
  (hemlock-delete-listed-buffers (loop for request in (send (hemlock-bufed-listing) :entries)
                                       when (and (request-kill-p request)
                                                 (memq (request-buffer request) *zmacs-buffer-list*))
                                         collect (request-buffer request))))

(defstylecom hemlock-bufed-quit ("Bufed: q") "Deletes the flagged buffers, after asking, and then this one." ()
  (hemlock-bufed-expunge)
  (remove-buffer *interval*)
  dis-text)

(defstylecom hemlock-bufed-goto ("Bufed: Space") "Selects the buffer on this line." ()
  (select-buffer (hemlock-listed-buffer)))

(defstylecom hemlock-bufed-goto-and-quit ("Bufed: S-Mouse-L") "Quits Bufed, and selects the buffer under the pointer."
  ((:name "Bufed Goto and Quit"))
  (when *mouse-click*
    (hemlock-clicked-entry))
  (setq *hemlock-pointer-up-action* nil)
  (let ((buffer (hemlock-listed-buffer)))
    (hemlock-bufed-quit)
    (if (memq buffer *zmacs-buffer-list*) (select-buffer buffer) dis-text)))

(defstylecom hemlock-bufed-save-file ("Bufed: s") "Saves the buffer on this line." ()
  (hemlock-save-buffer (hemlock-listed-buffer))
  (send *interval* :revert)
  dis-text)
